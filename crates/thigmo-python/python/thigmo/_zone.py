"""Zones and keep-outs, as users give them."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias

from thigmo import _native
from thigmo._errors import InputError
from thigmo._values import FileName, file_name, numbers, refusal
from thigmo._world import World


class Geometry(Protocol):
    """What Shapely, GeoPandas and the package geojson have."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Place: TypeAlias = "FileName | World | Mapping[str, Any] | Geometry"
Places: TypeAlias = "Place | Sequence[Place]"


def zone(within: object, keep_out: object, datum: object) -> _native.Zone | None:
    parts = _parts("zone", within), _parts("keep_out", keep_out)
    if within is not None and not parts[0]:
        raise refusal("zone", within, "at least one place, or None")
    if datum is None:
        return _native.Zone(*parts, None) if any(parts) else None
    wanted = "(latitude, longitude), in degrees"
    degrees = numbers("datum", datum, 1, wanted)
    if len(degrees) != 2:
        raise refusal("datum", datum, wanted)
    return _native.Zone(*parts, (degrees[0], degrees[1]))


def _parts(name: str, places: object) -> list[_native.World | tuple[str, str] | str]:
    if isinstance(places, list | tuple):
        return [_part(name, place) for place in places]
    return [] if places is None else [_part(name, places)]


def _part(name: str, place: object) -> _native.World | tuple[str, str] | str:
    if isinstance(place, World):
        return place._obstacles
    content = getattr(place, "__geo_interface__", place)
    if isinstance(content, Mapping):
        try:
            return "GeoJSON", json.dumps(dict(content), allow_nan=False, default=_plain)
        except (TypeError, ValueError) as cause:
            raise InputError(f"`{name}` cannot be written as GeoJSON: {cause}") from cause
    try:
        return file_name(name, place)
    except InputError:
        raise refusal(name, place, "a file, a World or GeoJSON, or a list of them") from None


def _plain(value: object) -> object:
    """Arrays stand for lists. Anything else, such as a date among the properties, is text."""
    return value.tolist() if hasattr(value, "tolist") else str(value)
