"""Publishes the route, the felt map and the touches."""

from __future__ import annotations

import time
from array import array
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np
from geometry_msgs.msg import PoseStamped
from nav_msgs.msg import OccupancyGrid, Path
from rclpy.node import Node
from sensor_msgs.msg import PointCloud2, PointField
from std_msgs.msg import Header

from thigmo.ros._autopilot import Autopilot
from thigmo.ros._felt import Felt
from thigmo.ros._plane import Pose
from thigmo.ros._shell.geometry import write_pose
from thigmo.ros._shell.graph import LATCHED

TOUCH_HEIGHT = 0.05
"""Nav2's obstacle layer may leave out points that are on the floor."""

LONGEST_ROUTE = 500
"""The moves that are shown. Making a message of more would delay the wheels."""

DUTY = 0.1
"""The share of the time that may go into drawing the felt map."""


class Displays:
    def __init__(self, node: Node, autopilot: Autopilot) -> None:
        self._node, self._autopilot = node, autopilot
        self._route = node.create_publisher(Path, "~/route", LATCHED)
        self._map = node.create_publisher(OccupancyGrid, "~/felt_map", LATCHED)
        self._touches = node.create_publisher(PointCloud2, "~/touches", LATCHED)
        self._worker = ThreadPoolExecutor(1)
        self._drawing: Future[tuple[Felt, float]] | None = None
        self._due = 0.0
        self._drawn: object = None
        self._shown: object = None
        self._points = np.zeros((0, 2))

    def refresh(self) -> None:
        autopilot = self._autopilot
        errand = autopilot.errand
        progress = errand, len(errand.route) if errand else 0, autopilot.is_at_work
        if errand is not None and progress != self._shown:
            self._shown = progress
            self._publish_route(errand.route[-LONGEST_ROUTE:])
        if self._drawing is not None and self._drawing.done():
            (felt, self._due), self._drawing = self._drawing.result(), None
            autopilot.ground.felt, self._points = felt.grid, felt.touches
            self._publish_map(felt)
        if self._drawing is None and progress != self._drawn and time.monotonic() > self._due:
            self._drawn = progress
            self._drawing = self._worker.submit(
                self._draw, autopilot.is_at_work and errand is not None and errand.has_journal
            )
        # Nav2 subscribes as volatile, and wants a stamp that its tf still has.
        self._publish_touches()

    def close(self) -> None:
        self._worker.shutdown()

    def _draw(self, with_journal: bool) -> tuple[Felt, float]:
        autopilot, began = self._autopilot, time.monotonic()
        felt = Felt.of(autopilot.memory, autopilot.folder.journal if with_journal else None)
        return felt, began + (time.monotonic() - began) / DUTY

    def _header(self) -> Header:
        stamp = self._node.get_clock().now().to_msg()
        return Header(stamp=stamp, frame_id=self._autopilot.settings.frame)

    def _publish_route(self, route: list[complex]) -> None:
        header = self._header()
        poses = [PoseStamped(header=header, pose=write_pose(Pose(at, 0.0))) for at in route]
        self._route.publish(Path(header=header, poses=poses))

    def _publish_map(self, felt: Felt) -> None:
        if (grid := felt.grid) is None:
            return
        message = OccupancyGrid(header=self._header(), data=array("b", grid.cells.tobytes()))
        message.info.height, message.info.width = grid.cells.shape
        message.info.resolution, message.info.origin = grid.resolution, write_pose(grid.origin)
        self._map.publish(message)

    def _publish_touches(self) -> None:
        count = len(self._points)
        points = np.column_stack([self._points, np.full(count, TOUCH_HEIGHT)]).astype("<f4")
        cloud = PointCloud2(header=self._header(), height=1, width=count, is_dense=True)
        cloud.fields = [
            PointField(name=name, offset=4 * index, datatype=PointField.FLOAT32, count=1)
            for index, name in enumerate("xyz")
        ]
        cloud.point_step, cloud.row_step, cloud.data = 12, 12 * count, array("B", points.tobytes())
        self._touches.publish(cloud)
