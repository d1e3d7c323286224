# A round robot of your own, whose pose is right to 2 cm. Measure its radius at the bumper.
/**:
  ros__parameters:
    bumper: plain
    radius: 0.17
    clearance: 0.15
    tolerance: 0.03
    goal_tolerance: 0.6
    # With a lidar whose ranges are right to 1.5 cm, and a yaw that is right to 0.03:
    # sight_error: [0.015, 0.03]
    # With a battery that lasts for 300 m of covering:
    # range: 300.0
