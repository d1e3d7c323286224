"""A ball feels its way through a cluttered room, by the contact points that MuJoCo reports.

Usage: python mujoco_ball.py [PICTURE.svg|.png|.html]
"""

import sys

from servo import Servo

import thigmo

START, TARGET = (0.4, 1.5, 1.0), (5.6, 1.5, 1.0)
RADIUS, CLEARANCE = 0.15, 0.05

SCENE = f"""
<mujoco>
  <option timestep="0.002" integrator="implicitfast"/>
  <default>
    <geom condim="1"/>
    <velocity kv="5000"/>
  </default>
  <worldbody>
    <!-- A room of 6 by 3 by 2 metres. -->
    <geom type="plane" size="0 0 1"/>
    <geom type="plane" size="0 0 1" pos="0 0 2" zaxis="0 0 -1"/>
    <geom type="plane" size="0 0 1" zaxis="1 0 0"/>
    <geom type="plane" size="0 0 1" pos="6 0 0" zaxis="-1 0 0"/>
    <geom type="plane" size="0 0 1" zaxis="0 1 0"/>
    <geom type="plane" size="0 0 1" pos="0 3 0" zaxis="0 -1 0"/>
    <!-- A crate, a pillar, a partition with a gap at one end, pipes, and two round loads. -->
    <geom type="box" size="0.3 0.5 0.65" pos="1.4 1.4 0.65" euler="0 0 20"/>
    <geom type="cylinder" size="0.25 1" pos="2.3 2.1 1"/>
    <geom type="box" size="0.03 1.1 1" pos="3.1 1.1 1"/>
    <geom type="capsule" size="0.1" fromto="3.9 0 0.5 3.9 3 1.5"/>
    <geom type="capsule" size="0.1" fromto="3.8 3 0.4 4.2 0 1.8"/>
    <geom type="sphere" size="0.5" pos="4.8 1.7 1.1"/>
    <geom type="ellipsoid" size="0.3 0.5 0.4" pos="4.7 0.7 0.4"/>
    <body gravcomp="1">
      <joint name="x" type="slide" axis="1 0 0"/>
      <joint name="y" type="slide" axis="0 1 0"/>
      <joint name="z" type="slide" axis="0 0 1"/>
      <geom type="sphere" size="{RADIUS}" mass="1"/>
    </body>
  </worldbody>
  <actuator>
    <velocity joint="x"/>
    <velocity joint="y"/>
    <velocity joint="z"/>
  </actuator>
</mujoco>
"""


def cross(ball: Servo) -> thigmo.Run:
    """Takes the ball from where it is to the target."""
    planner = thigmo.Planner.navigate(
        ball.position,
        TARGET,
        radius=RADIUS,
        clearance=CLEARANCE,
        tolerance=2 * ball.stride,  # A touch is noticed up to one step of the engine late.
        max_moves=10_000,
    )
    while (goal := planner.next_move()) is not None:
        touched = ball.move_until_touch(goal)
        planner.observe(ball.position, blocked=touched is not None, contact=touched)
    return planner.finish()


if __name__ == "__main__":
    run = cross(Servo(SCENE, START, speed=0.5))
    print(run)
    for file in sys.argv[1:]:
        run.save_picture(file)
    sys.exit(run.outcome != "reached")
