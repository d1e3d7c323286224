"""Navigation, search and coverage for robots that find their way by touch.

A ball of radius r knows only its position and what it bumps into. Given a clearance ε, it succeeds
whenever a ball of radius r + ε could, in 2 to 8 dimensions.

`navigate`, `search` and `cover` simulate a whole run in a `World`. A `Planner` steers a robot of
your own, one move at a time. Both give a `Run`. The logger "thigmo" says at the DEBUG level why
each move was chosen.
"""

from thigmo._errors import Error, InputError, RobotError
from thigmo._map import SavedMap, save_map
from thigmo._memory import Memory
from thigmo._native import __version__
from thigmo._options import Options, SimulationOptions
from thigmo._planner import Planner
from thigmo._run import Run, replay
from thigmo._sight import Scan
from thigmo._simulate import cover, navigate, search
from thigmo._verify import Verification, verify
from thigmo._world import World, generate, load

__all__ = [
    "Error",
    "InputError",
    "Memory",
    "Options",
    "Planner",
    "RobotError",
    "Run",
    "SavedMap",
    "Scan",
    "SimulationOptions",
    "Verification",
    "World",
    "__version__",
    "cover",
    "generate",
    "load",
    "navigate",
    "replay",
    "save_map",
    "search",
    "verify",
]

# Pickles and tracebacks name the classes by this module, so the private ones are free to move.
for _public in (Error, InputError, Memory, Planner, RobotError, Run, SavedMap, Verification, World):
    _public.__module__ = __name__
Scan.__module__ = __name__
