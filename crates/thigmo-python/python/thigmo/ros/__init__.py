"""A ROS 2 node that drives a round robot by its bumper. Start it with `python -m thigmo.ros`.

Its interface is its parameters, topics and services, and none of these modules. Only those under
`_shell` need ROS.
"""
