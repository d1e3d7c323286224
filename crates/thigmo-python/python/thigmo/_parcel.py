"""A world's files inside its pickle, so that it reaches a machine that lacks them."""

from __future__ import annotations

import json
import re
import zlib
from pathlib import Path
from typing import TypeAlias

Parcel: TypeAlias = list[tuple[str, bytes]]
"""Each file's name and compressed content. The first is the world's own, and a second its image."""


def contents(files: list[Path]) -> dict[str, bytes]:
    """The files as they are now, by name. A pipe gives none, since it cannot be read twice."""
    if not all(file.is_file() for file in files):
        return {}
    return {file.name: file.read_bytes() for file in files}


def pack(files: dict[str, bytes]) -> Parcel:
    return [(name, zlib.compress(content, 1)) for name, content in files.items()]


def unpack(parcel: Parcel, folder: Path) -> Path:
    """Writes the files side by side in `folder`. Gives the one to open."""
    folder.mkdir(exist_ok=True)
    files = [folder / Path(name).name for name, _ in parcel]
    for file, (_, packed) in zip(files, parcel, strict=True):
        file.write_bytes(zlib.decompress(packed))
    if len(files) > 1:
        # A ROS map's path to its image may lead to another image here, or to none.
        line = b"image: " + json.dumps(files[1].name, ensure_ascii=False).encode()
        text = re.sub(rb"(?im)^image:[ \t]*\S[^\r\n]*", lambda _: line, files[0].read_bytes())
        files[0].write_bytes(text)
    return files[0]
