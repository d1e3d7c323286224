"""The built-in arm reaches into its shelf in MuJoCo, from the engine's contact points.

MuJoCo and the planner read the same URDF. Only MuJoCo knows the shelf.

Usage: python mujoco_arm.py [PICTURE.svg|.png|.html]
"""

import json
import sys
from pathlib import Path

import mujoco
import numpy as np
from servo import Servo

import thigmo

WORLDS = Path(__file__).parents[2] / "thigmo-formats" / "worlds"
URDF = WORLDS / "finch.urdf"

START, TARGET = (-1.5, 0.5, 1.5, 0.9, 0.0), (0.1, 0.5, 1.15, -0.08, 0.0)
CLEARANCE = 0.04  # radians


def scene() -> str:
    """The arm with a velocity actuator on each joint, on a floor, beside the shelf's boards."""
    spec = mujoco.MjSpec.from_file(str(URDF))
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.gravity = [0, 0, 0]  # As if the arm's controller made up for it.
    spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_PLANE, size=[0, 0, 1])
    for obstacle in json.loads((WORLDS / "shelf.json").read_text())["obstacles"]:
        if box := obstacle.get("box"):
            low, high = np.array([box["min"], box["max"]])
            shape = {"pos": (low + high) / 2, "size": (high - low) / 2}
            spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_BOX, **shape)
    for geom in spec.geoms:
        geom.condim = 1
    for joint in spec.joints:
        joint.actfrclimited = mujoco.mjtLimited.mjLIMITED_FALSE
        servo = spec.add_actuator(target=joint.name, trntype=mujoco.mjtTrn.mjTRN_JOINT)
        servo.biastype = mujoco.mjtBias.mjBIAS_AFFINE
        servo.gainprm[0], servo.biasprm[2] = 5000, -5000
    spec.compile()
    return str(spec.to_xml())


SCENE = scene()


def reach(arm: Servo) -> thigmo.Run:
    """Takes the arm from its pose to the target's."""
    planner = thigmo.Planner.navigate(
        arm.position,
        TARGET,
        arm=URDF,
        clearance=CLEARANCE,
        tolerance=2 * arm.stride,  # A touch is noticed up to one step of the engine late.
        max_moves=2000,
    )
    while (goal := planner.next_move()) is not None:
        point = arm.move_until_touch(goal)
        planner.observe(arm.position, blocked=point is not None, link=arm.touched, point=point)
    return planner.finish()


if __name__ == "__main__":
    run = reach(Servo(SCENE, START, speed=1.0))
    print(run)
    for file in sys.argv[1:]:
        run.save_picture(file)
    sys.exit(run.outcome != "reached")
