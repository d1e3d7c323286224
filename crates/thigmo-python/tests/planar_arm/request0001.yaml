start_state:
  joint_state: {name: [elbow, shoulder], position: [0, -1]}
goal_constraints:
  - joint_constraints:
      - {joint_name: shoulder, position: 1}
      - {joint_name: elbow, position: 0}
