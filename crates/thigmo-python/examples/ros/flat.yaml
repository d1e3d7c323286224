# The node's parameters for the simulated robot. The others suit it as they are.
/**:
  ros__parameters:
    use_sim_time: true
    pose_topic: pose
    tool_radius: 0.15
    scan_mount: [-0.04, 0.0, 1.5708]
