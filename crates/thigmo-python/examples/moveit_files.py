"""An arm problem in MoveIt's files, as a MuJoCo model for collision checks."""

from __future__ import annotations

from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import mujoco
import numpy as np
import yaml
from numpy.typing import NDArray

Point = NDArray[np.float64]


def read_model(urdf: Path, srdf: Path, scene: Path) -> mujoco.MjModel:
    """The robot among the scene's boxes, cylinders and spheres, all in the URDF's root frame."""
    spec = mujoco.MjSpec.from_string(urdf.read_text())
    spec.compiler.fusestatic = False
    spec.compiler.balanceinertia = True
    # MuJoCo would let neighbouring links overlap. Here the SRDF says which may.
    spec.option.disableflags |= int(mujoco.mjtDisableBit.mjDSBL_FILTERPARENT)
    links = {body.name for body in spec.bodies}
    for pair in ElementTree.parse(srdf).iter("disable_collisions"):
        if {pair.get("link1"), pair.get("link2")} <= links:
            spec.add_exclude(bodyname1=pair.get("link1"), bodyname2=pair.get("link2"))
    for first, second in _always_overlapping(spec.compile()):
        spec.add_exclude(bodyname1=first, bodyname2=second)
    for thing in yaml.safe_load(scene.read_text())["world"]["collision_objects"]:
        if thing.get("meshes") or thing.get("planes"):
            raise ValueError(f"{scene}: {thing['id']} has meshes or planes; give primitives only")
        body = spec.worldbody.add_body(**(_pose(thing["pose"]) if "pose" in thing else {}))
        for shape, pose in zip(thing["primitives"], thing["primitive_poses"], strict=True):
            body.add_geom(**_shape(shape), **_pose(pose))
    return spec.compile()


def read_ends(request: Path, model: mujoco.MjModel) -> tuple[Point, Point]:
    """The start and the goal of a motion plan request, in the order of the model's joints."""
    content = yaml.safe_load(request.read_text())
    state = content["start_state"]["joint_state"]
    start = dict(zip(state["name"], state["position"], strict=True))
    constraints = content["goal_constraints"][0]["joint_constraints"]
    goal = {each["joint_name"]: each["position"] for each in constraints}
    joints = [model.joint(number).name for number in range(model.njnt)]
    if missing := [name for name in joints if name not in start or name not in goal]:
        raise ValueError(f"{request} lacks a start or a goal for {', '.join(missing)}")
    angles = np.array([(start[name], goal[name]) for name in joints], dtype=np.float64)
    return angles[:, 0], angles[:, 1]


def _always_overlapping(model: mujoco.MjModel) -> list[tuple[str, str]]:
    """Pairs of links that no pose parts, as when spheres stand for a thin link."""
    data, random = mujoco.MjData(model), np.random.default_rng(0)
    low, high = model.jnt_range.T
    pairs = []
    for pose in random.uniform(low, high, size=(100, model.njnt)):
        data.qpos = pose
        mujoco.mj_kinematics(model, data)
        mujoco.mj_collision(model, data)
        pairs.append({tuple(sorted(model.geom_bodyid[geoms])) for geoms in data.contact.geom})
    return [(model.body(a).name, model.body(b).name) for a, b in sorted(set.intersection(*pairs))]


def _pose(pose: dict[str, Any]) -> dict[str, Any]:
    x, y, z, w = map(float, pose["orientation"])
    return {"pos": [float(each) for each in pose["position"]], "quat": [w, x, y, z]}


def _shape(shape: dict[str, Any]) -> dict[str, Any]:
    """MoveIt gives whole lengths, and MuJoCo takes halves."""
    match shape["type"], [float(each) for each in shape["dimensions"]]:
        case "box", [x, y, z]:
            return {"type": mujoco.mjtGeom.mjGEOM_BOX, "size": [x / 2, y / 2, z / 2]}
        case "cylinder", [height, radius]:
            return {"type": mujoco.mjtGeom.mjGEOM_CYLINDER, "size": [radius, height / 2, 0]}
        case "sphere", [radius]:
            return {"type": mujoco.mjtGeom.mjGEOM_SPHERE, "size": [radius, 0, 0]}
    raise ValueError(f"cannot use the primitive {shape}; give a box, a cylinder or a sphere")
