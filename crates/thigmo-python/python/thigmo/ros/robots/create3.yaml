# An iRobot Create 3, with localisation of your own. It sends its pose 20 times a second, over Wi-Fi.
/**:
  ros__parameters:
    bumper: create3
    radius: 0.171
    clearance: 0.15
    tolerance: 0.03
    goal_tolerance: 0.6
    edge_gap: 0.05
    pose_timeout: 0.25
    bumper_timeout: 0.3
