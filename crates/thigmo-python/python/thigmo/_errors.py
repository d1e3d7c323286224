"""The exceptions. An unreachable target and a spent budget are outcomes, not errors."""


class Error(Exception):
    """The base of thigmo's own exceptions. A file that cannot be written raises OSError."""


class InputError(Error, ValueError):
    """A number, an option or a file cannot be used."""


class RobotError(Error, RuntimeError):
    """The robot's answer cannot be true, or contradicts its earlier ones."""
