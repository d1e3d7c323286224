import re
import subprocess
import sys
from pathlib import Path

import joint_count
import mujoco_arm
import mujoco_ball
import numpy as np
import pytest
from servo import Servo

CRATE = Path(__file__).parents[1]
ROOT = CRATE.parents[1]
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]


def python_blocks(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


def python(*arguments, folder):
    done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(
    ("example", "solve", "speed"),
    [(mujoco_ball, mujoco_ball.cross, 0.5), (mujoco_arm, mujoco_arm.reach, 1.0)],
    ids=["ball", "arm"],
)
def test_the_engines_robot_ends_at_the_target(example, solve, speed):
    robot = Servo(example.SCENE, example.START, speed)
    run = solve(robot)
    assert run.outcome == "reached", run.reason
    assert run.contacts > 0
    assert np.linalg.norm(robot.position - example.TARGET) < 2 * robot.stride


def test_a_problem_in_moveits_files_is_solved():
    script, robot = CRATE / "examples/arm_problems.py", CRATE / "tests/planar_arm"
    table = python(script, "arm.urdf", "arm.srdf", robot, "--clearance=0.1", folder=robot)
    name, reached, contacts = table.splitlines()[-2].strip("| ").split(" | ")[:3]
    assert (name, reached) == ("planar_arm", "1 of 1")
    assert float(contacts) >= 2


@pytest.mark.parametrize("shape", [joint_count.block, joint_count.pocket])
def test_each_shape_is_in_the_way_and_can_be_passed(shape):
    run = joint_count.reach(shape(2), joints=2)
    assert run.outcome == "reached"
    assert run.contacts > 0


@pytest.mark.parametrize("page", [page for page in PAGES if python_blocks(page)], ids=str)
def test_the_code_in_the_docs_runs(page, tmp_path):
    (tmp_path / "page.py").write_text("\n".join(python_blocks(page)), "utf-8")
    python("page.py", folder=tmp_path)
