"""Takes the map topic as the prior."""

from __future__ import annotations

import numpy as np
from rclpy.node import Node

from thigmo.ros._bumpers import Message
from thigmo.ros._grid import Grid
from thigmo.ros._ground import Ground
from thigmo.ros._settings import Settings
from thigmo.ros._shell.geometry import frame_of, read_pose
from thigmo.ros._shell.graph import Listener, Mismatch


class Prior:
    def __init__(self, node: Node, settings: Settings, ground: Ground) -> None:
        self._settings, self._ground = settings, ground
        types = ["nav_msgs/msg/OccupancyGrid"]
        self._listener = Listener(node, "map", types, self._hear, is_steady=False)
        self._refusal: str | None = None

    def check(self) -> None:
        """Raises Mismatch."""
        if not self._settings.prior:
            return
        self._listener.connect()
        if self._refusal:
            raise Mismatch(f"the map on {self._listener.name} is not used: {self._refusal}")
        if self._ground.prior is None:
            raise Mismatch(
                f"no map has come on {self._listener.name}, so the robot goes by touch alone; "
                "publish one with the durability transient local, or set `prior` to false"
            )

    def _hear(self, message: Message) -> None:
        info, frame, own = message.info, frame_of(message), self._settings.frame
        try:
            if frame != own:
                raise Mismatch(f"it is in the frame {frame!r}, and `frame` is {own!r}")
            if len(message.data) != info.height * info.width:
                raise Mismatch("its data do not fill its width and height")
            cells = np.asarray(message.data, np.int8).reshape(info.height, info.width)
            origin = read_pose("its origin", info.origin.position, info.origin.orientation)
            self._ground.prior, self._refusal = Grid(cells, info.resolution, origin), None
        except (Mismatch, ValueError) as cause:
            self._refusal = f"{cause}; mend that, or set `prior` to false"
