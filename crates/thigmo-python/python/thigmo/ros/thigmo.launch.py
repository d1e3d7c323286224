"""Starts the node: ros2 launch $(python -m thigmo.ros --launch-file) params_file:=robot.yaml"""

from launch import LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, ExecuteProcess, OpaqueFunction

ARGUMENTS = {
    "params_file": ("", "A file of parameters"),
    "namespace": ("", "The robot's namespace, which tf shares"),
    "use_sim_time": ("", "true in a simulator"),
    "python": ("python3", "The interpreter that has both thigmo and rclpy"),
}


def _node(context: LaunchContext) -> list[ExecuteProcess]:
    given = context.launch_configurations
    command = [given["python"], "-m", "thigmo.ros", "--ros-args"]
    if given["params_file"]:
        command += ["--params-file", given["params_file"]]
    if given["use_sim_time"]:
        command += ["-p", f"use_sim_time:={given['use_sim_time']}"]
    if namespace := given["namespace"].strip("/"):
        command += ["-r", f"__ns:=/{namespace}", "-r", "/tf:=tf", "-r", "/tf_static:=tf_static"]
    return [ExecuteProcess(cmd=command, name="thigmo", output="screen")]


def generate_launch_description() -> LaunchDescription:
    """What `ros2 launch` calls."""
    declared = [
        DeclareLaunchArgument(name, default_value=default, description=about)
        for name, (default, about) in ARGUMENTS.items()
    ]
    return LaunchDescription([*declared, OpaqueFunction(function=_node)])
