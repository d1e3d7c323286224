import subprocess

import pytest
import rclpy
from pair import Pair


def pytest_sessionstart():
    links = subprocess.run(["ip", "-o", "link", "show", "up"], capture_output=True, text=True)
    if [line.split()[1] for line in links.stdout.splitlines()] != ["lo:"]:
        pytest.exit("these tests would be heard by real robots; run `cargo xtask ros`", 2)


@pytest.fixture
def pair(tmp_path, monkeypatch, domains=iter(range(1, 100))):  # noqa: B008
    # A process that was killed lingers in the graph of its domain.
    monkeypatch.setenv("ROS_DOMAIN_ID", str(next(domains)))
    rclpy.init(args=[])
    made = Pair(rclpy.create_node("test"), tmp_path)
    yield made
    made.close()
    rclpy.shutdown()
