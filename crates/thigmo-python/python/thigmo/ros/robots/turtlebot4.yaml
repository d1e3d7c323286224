# A TurtleBot 4 under AMCL or slam_toolbox. Its republisher must pass on hazard_detection.
/**:
  ros__parameters:
    bumper: create3
    radius: 0.171
    clearance: 0.12
    tolerance: 0.03
    best_effort: true
    edge_gap: 0.03
    goal_tolerance: 0.6
    sight_error: [0.015, 0.03]
    pose_timeout: 0.25
    bumper_timeout: 0.3
