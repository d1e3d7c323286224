"""The settings as ROS parameters."""

from __future__ import annotations

import os
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path

import yaml
from rcl_interfaces.msg import ParameterDescriptor, SetParametersResult
from rclpy.node import Node
from rclpy.parameter import Parameter

from thigmo import InputError
from thigmo.ros._autopilot import Autopilot
from thigmo.ros._settings import PLACES, Settings, described

ROS_OWN = ("use_sim_time", "start_type_description_service", "qos_overrides")


def declare(node: Node, arguments: list[str]) -> Settings:
    """Reads those that were given, and declares all. Raises InputError."""
    given = {name: each.value for name, each in node.get_parameters_by_prefix("").items()}
    known = [name for name, _, _ in described()]
    for name in sorted(given.keys() - known):
        # A misspelt keep-out must not pass. Others may be meant for all nodes.
        if meant := get_close_matches(name, known, n=1, cutoff=0.75):
            raise InputError(f"there is no parameter `{name}`; did you mean `{meant[0]}`?")
        if not name.startswith(ROS_OWN):
            node.get_logger().warning(f"the parameter `{name}` is not known, and is ignored")
    for flag, path in pairwise(arguments):
        if flag == "--params-file":
            _check_head(node, Path(path), given)
    settings = Settings().updated(given)
    for name, default, about in described():
        if name in given:
            node.undeclare_parameter(name)
        descriptor = ParameterDescriptor(
            description=about, dynamic_typing=True, read_only=name not in PLACES
        )
        node.declare_parameter(name, "" if default == () else default, descriptor)
    return settings


def _check_head(node: Node, path: Path, given: dict[str, object]) -> None:
    """ROS matches a file by the node's full name, and drops the rest with no word."""
    try:
        content = yaml.safe_load(path.read_bytes())
        heads = [head for head in content if str(head).strip("/") == node.get_name()]
        lost = [
            name for head in heads for name in content[head]["ros__parameters"] if name not in given
        ]
    except (OSError, yaml.YAMLError, LookupError, TypeError):
        return
    if lost and node.get_namespace() != "/":
        raise InputError(
            f"{path} is headed `{heads[0]}:`, so under {node.get_namespace()} ROS drops "
            f"`{lost[0]}` and all else there; head it `/**:`"
        )


def allow_changes(node: Node, autopilot: Autopilot) -> None:
    def consider(parameters: list[Parameter]) -> SetParametersResult:
        try:
            if places := {each.name: each.value for each in parameters if each.name in PLACES}:
                autopilot.change_places(places)
        except InputError as error:
            return SetParametersResult(successful=False, reason=str(error))
        return SetParametersResult(successful=True)

    node.add_on_set_parameters_callback(consider)


def folder(node: Node, settings: Settings) -> Path:
    """By default each node has its own, named as it is."""
    if settings.folder:
        return Path(settings.folder).expanduser()
    home = Path(os.environ.get("ROS_HOME") or Path.home() / ".ros")
    return home / str(node.get_fully_qualified_name()).lstrip("/")
