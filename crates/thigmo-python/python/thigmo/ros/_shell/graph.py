"""Who is at the other end of a topic, and whether they can be understood."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Collection

from rclpy.node import Node
from rclpy.qos import DurabilityPolicy, QoSProfile, ReliabilityPolicy

from thigmo.ros._bumpers import Message

LATCHED = QoSProfile(depth=1, durability=DurabilityPolicy.TRANSIENT_LOCAL)


class Mismatch(Exception):
    """A topic cannot be used. The text says why, and what to do."""


def seconds(node: Node) -> float:
    return float(node.get_clock().now().nanoseconds) / 1e9


def message_class(name: str) -> Message:
    module, _, kind = name.replace("/", ".").rpartition(".")
    try:
        return getattr(importlib.import_module(module), kind)
    except (ImportError, AttributeError) as cause:
        raise Mismatch(f"{name} is not installed; install its package, and source it") from cause


def published_types(node: Node, topic: str) -> set[str]:
    return {each.topic_type for each in node.get_publishers_info_by_topic(topic)}


class Listener:
    """Subscribes once a publisher has appeared, with a type and a QoS that suit it."""

    def __init__(
        self,
        node: Node,
        topic: str,
        types: Collection[str],
        hear: Callable[[Message], None],
        *,
        is_steady: bool,
        depth: int = 1,
    ) -> None:
        """A steady topic is taken best-effort, since a late message is worse than a lost one.

        Any other is taken reliably, and with what was published before, where it offers that.
        """
        self._node, self._topic, self._types, self._hear = node, topic, types, hear
        self._is_steady, self._depth = is_steady, depth
        self._subscription: Message = None
        self._terms: tuple[str, bool, bool] | None = None
        self.name: str = node.resolve_topic_name(topic)
        self.is_published = False

    def connect(self) -> None:
        """Raises Mismatch."""
        every = self._node.get_publishers_info_by_topic(self._topic)
        publishers = [each for each in every if each.topic_type in self._types]
        self.is_published = bool(publishers)
        if every and not publishers:
            wanted = " or ".join(self._types)
            raise Mismatch(f"{self.name} carries {every[0].topic_type}; publish {wanted} there")
        if not publishers:
            return
        offers = [each.qos_profile for each in publishers]
        is_reliable = all(offer.reliability == ReliabilityPolicy.RELIABLE for offer in offers)
        is_kept = all(offer.durability == DurabilityPolicy.TRANSIENT_LOCAL for offer in offers)
        kind = min(each.topic_type for each in publishers)
        terms = (kind, False, False) if self._is_steady else (kind, is_reliable, is_kept)
        if terms != self._terms:
            self._subscribe(*terms)
            self._terms = terms

    def _subscribe(self, kind: str, is_reliable: bool, is_kept: bool) -> None:
        qos = QoSProfile(depth=self._depth)
        if not is_reliable:
            qos.reliability = ReliabilityPolicy.BEST_EFFORT
        if is_kept:
            qos.durability = DurabilityPolicy.TRANSIENT_LOCAL
        made = message_class(kind)
        if self._subscription is not None:
            self._node.destroy_subscription(self._subscription)
        self._subscription = self._node.create_subscription(made, self._topic, self._hear, qos)
