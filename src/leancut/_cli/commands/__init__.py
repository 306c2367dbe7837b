"""One module a command: its help, its flags and its work."""

from ..command import Command
from .augment import AugmentJob
from .blocks import BlocksJob
from .components import ComponentsJob
from .cut import CutJob
from .lean import LeanJob
from .report import ReportCommand
from .separator import SeparatorJob
from .sparsify import SparsifyJob
from .spqr import SpqrJob
from .tree import TreeJob
from .verify import VerifyCommand
from .what_if import WhatIfJob
from .worst import WorstJob

COMMANDS: dict[str, Command] = {
    "components": ComponentsJob(),
    "tree": TreeJob(),
    "cut": CutJob(),
    "separator": SeparatorJob(),
    "spqr": SpqrJob(),
    "blocks": BlocksJob(),
    "lean": LeanJob(),
    "what-if": WhatIfJob(),
    "worst": WorstJob(),
    "augment": AugmentJob(),
    "sparsify": SparsifyJob(),
    "report": ReportCommand(),
    "verify": VerifyCommand(),
}
