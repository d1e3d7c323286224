"""All that needs ROS: it turns messages into calls of the autopilot, and back."""

from __future__ import annotations

import signal
from contextlib import ExitStack

import rclpy
from rclpy.executors import SingleThreadedExecutor
from rclpy.signals import SignalHandlerOptions

from thigmo import InputError
from thigmo.ros._shell.node import Shell


def run(arguments: list[str]) -> None:
    """Runs the node until a signal ends it. However it ends, the wheels are stopped first."""
    signals: list[int] = []
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda number, _: signals.append(number))
    with ExitStack() as cleanup:
        try:
            # rclpy's own handlers would shut ROS down before the last command could be sent.
            rclpy.init(args=["thigmo", *arguments], signal_handler_options=SignalHandlerOptions.NO)
        except RuntimeError as cause:
            raise InputError(f"ROS cannot start: {cause}") from cause
        cleanup.callback(rclpy.try_shutdown)
        node = rclpy.create_node("thigmo", automatically_declare_parameters_from_overrides=True)
        cleanup.callback(node.destroy_node)
        shell = Shell(node, arguments)
        cleanup.callback(shell.close)
        executor = SingleThreadedExecutor()
        executor.add_node(node)
        while not signals:
            executor.spin_once(timeout_sec=0.05)
