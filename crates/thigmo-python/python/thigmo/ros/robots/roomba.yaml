# A Roomba under create_robot, which sends 10 times a second and turns the robot's own safety off.
/**:
  ros__parameters:
    bumper: create_robot
    radius: 0.175
    clearance: 0.15
    tolerance: 0.03
    goal_tolerance: 0.6
    edge_gap: 0.05
    fast_speed: 0.15
    pose_timeout: 0.3
    bumper_timeout: 0.3
