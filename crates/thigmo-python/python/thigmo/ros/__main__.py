"""python -m thigmo.ros [--ros-args -p NAME:=VALUE ... --params-file FILE]

Drives a round robot by its bumper and its lidar. Give it a goal on goal_pose, or call the services
cover, pause, go_on, go_home and stop under /thigmo.
Lengths are in metres, angles in radians, times in seconds.

  --launch-file    print the path of the launch file
  --params ROBOT   print the path of the parameters for create3, turtlebot4, roomba or plain

Parameters:
"""

import sys
import warnings
from pathlib import Path

from thigmo import InputError
from thigmo.ros._settings import described

ROBOTS = ("create3", "turtlebot4", "roomba", "plain")


def main(arguments: list[str]) -> int:
    """Gives the exit status."""
    own = arguments[: arguments.index("--ros-args")] if "--ros-args" in arguments else arguments
    if own == ["--launch-file"]:
        print(Path(__file__).with_name("thigmo.launch.py"))
        return 0
    if len(own) == 2 and own[0] == "--params" and own[1] in ROBOTS:
        print(Path(__file__).with_name("robots") / f"{own[1]}.yaml")
        return 0
    if own in (["-h"], ["--help"]):
        rows = (f"  {name:<19}{about} ({default!r})" for name, default, about in described())
        print(__doc__ + "\n".join(rows))
        return 0
    try:
        if own:
            raise InputError(f"{own[0]!r} is not understood; write --ros-args -p NAME:=VALUE")
        try:
            from thigmo.ros._shell import run
        except ImportError as missing:
            raise InputError(
                f"{missing}; source the setup file of your ROS 2, and use its Python"
            ) from missing
        # The node logs them.
        warnings.filterwarnings("ignore", category=UserWarning, module="thigmo")
        run(arguments)
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
