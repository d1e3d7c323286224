"""What earlier runs felt and travelled."""

from __future__ import annotations

from typing import NoReturn

from thigmo import _native
from thigmo._errors import InputError
from thigmo._values import FileName, file_name, optional


class Memory:
    """The bumps and the travelled ground of earlier runs. It steers, and never decides a verdict.

        memory = thigmo.Memory()
        for target in errands:
            thigmo.navigate(world, start, target, memory=memory)

    Each run that is given it is added to it, however that run ends. With a `path` it is kept in
    that file, which is made if it is missing, and is locked until `close` or the end of a `with`.
    """

    _open: _native.Memory | None

    def __init__(self, path: FileName | None = None) -> None:
        self._path = optional(file_name, "path", path)
        self._open = _native.Memory(self._path)

    @classmethod
    def read(cls, path: FileName) -> Memory:
        """What a file holds now, though a run may be using it. The file is never written."""
        memory = cls.__new__(cls)
        memory._path = file_name("path", path)
        memory._open = _native.Memory.read(memory._path)
        return memory

    @property
    def _held(self) -> _native.Memory:
        if self._open is None:
            raise InputError("the memory is closed; make a new Memory")
        return self._open

    @property
    def dimension(self) -> int | None:
        """The number of coordinates in its points, once a run has been added."""
        return self._held.dimension()

    def close(self) -> None:
        """Lets go of the file, once the runs that use it have ended.

        Runs save it themselves, and warn if they cannot. This then tries again. If that fails too
        it raises OSError, and the memory stays open.
        """
        if self._open is not None:
            self._open.save()
            self._open = None

    def __enter__(self) -> Memory:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<thigmo.Memory {self._path!r}>" if self._path else "<thigmo.Memory>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Memory does not pickle; give the other process the name of its file")
