"""A 3-joint arm reaches behind a wall in MuJoCo, knowing only that it was stopped.

In joint space the arm is a point, so the radius is 0, and the joint limits are the bounds.

Usage: python mujoco_arm.py [PICTURE.svg|.png|.html]
"""

import sys

from servo import Servo

import thigmo

START, TARGET = (-0.9, 0.3, -0.7), (0.9, 0.3, -0.7)
CLEARANCE = 0.1  # radians

SCENE = """
<mujoco>
  <compiler angle="radian"/>
  <option timestep="0.002" integrator="implicitfast"/>
  <default>
    <geom condim="1"/>
    <velocity kv="5000"/>
  </default>
  <worldbody>
    <geom name="table" type="plane" size="0 0 1"/>
    <geom name="wall" type="box" size="0.25 0.03 0.35" pos="0.65 0 0.35"/>
    <geom name="shelf" type="box" size="0.25 0.25 0.02" pos="0.65 0 0.72"/>
    <body pos="0 0 0.3" gravcomp="1">
      <joint name="base" axis="0 0 1" range="-1.6 1.6"/>
      <geom type="capsule" size="0.05" fromto="0 0 -0.2 0 0 0"/>
      <body gravcomp="1">
        <joint name="shoulder" axis="0 -1 0" range="-0.3 1.8"/>
        <geom type="capsule" size="0.04" fromto="0 0 0 0.45 0 0"/>
        <body pos="0.45 0 0" gravcomp="1">
          <joint name="elbow" axis="0 -1 0" range="-2.4 2.4"/>
          <geom type="capsule" size="0.03" fromto="0 0 0 0.4 0 0"/>
        </body>
      </body>
    </body>
  </worldbody>
  <actuator>
    <velocity joint="base"/>
    <velocity joint="shoulder"/>
    <velocity joint="elbow"/>
  </actuator>
</mujoco>
"""


def reach(arm: Servo) -> thigmo.Run:
    """Takes the arm from its pose to the target's."""
    low, high = arm.model.jnt_range.T
    planner = thigmo.Planner.navigate(
        arm.position,
        TARGET,
        radius=0.0,
        clearance=CLEARANCE,
        bounds=(low, high),
        tolerance=2 * arm.stride,  # A touch is noticed up to one step of the engine late.
        max_moves=20_000,
    )
    while (goal := planner.next_move()) is not None:
        blocked = arm.move_until_touch(goal) is not None
        planner.observe(arm.position, blocked=blocked)
    return planner.finish()


if __name__ == "__main__":
    run = reach(Servo(SCENE, START, speed=1.0))
    print(run)
    for file in sys.argv[1:]:
        run.save_picture(file)
    sys.exit(run.outcome != "reached")
