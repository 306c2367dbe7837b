"""One module a command, under the command's name: its help, its flags and its work."""

from importlib import import_module
from pkgutil import iter_modules

from ..command import Command

# The help lists these first, and then the others by name.
_FIRST = (
    "components",
    "tree",
    "cut",
    "separator",
    "spqr",
    "blocks",
    "lean",
    "what_if",
    "worst",
    "contingencies",
    "risk",
)


def _command_of(module: str) -> Command:
    members = vars(import_module(path := f"{__name__}.{module}")).values()
    kinds = (kind for kind in members if isinstance(kind, type) and issubclass(kind, Command))
    return next(kind for kind in kinds if kind.__module__ == path)()


COMMANDS = {
    module.replace("_", "-"): _command_of(module)
    for module in dict.fromkeys((*_FIRST, *(found.name for found in iter_modules(__path__))))
}
