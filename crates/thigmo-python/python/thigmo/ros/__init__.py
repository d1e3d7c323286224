"""A ROS 2 node that drives a round robot by its bumper. Start it with `python -m thigmo.ros`.

Its interface is its parameters, topics and services, and none of these modules. Only those under
`_shell` need ROS. Each layer uses only those above it:

1. `_plane`, `_settings`, `_hazards`, `_bumpers`, `_scans`, `_grid`: values, and the makers'
   messages as one kind.
2. `_eyes`, `_senses`, `_steering`, `_moves`, `_controller`: the state machine from sensors to
   wheels. It has no clock, thread or file.
3. `_ground`, `_felt`, `_errand`, `_charging`, `_options`, `_planning`, `_headway`, `_autopilot`,
   `_breaks`: speeds, files, the dock, and the planner, which thinks in a thread of its own.
4. `_shell`: a file for each topic, service or action.
"""
