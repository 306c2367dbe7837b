"""`--fail-above`, by which a script guards a network's design."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError
from contextlib import suppress
from math import inf
from typing import NamedTuple

from leancut._base.wording import amount


class LossLimitError(Exception):
    """The answer is delivered, but does not prove that every loss is within the limit."""


class LargestLoss(NamedTuple):
    cause: str
    """What has this loss, such as "the worst failure"."""
    loss: float
    upper_bound: float
    """Above `loss` if a time limit left a larger one possible."""

    def require_at_most(self, limit: float) -> None:
        if self.loss > limit:
            loss, most = _told_apart(self.loss, limit)
            raise LossLimitError(f"{self.cause} loses {loss}, which exceeds --fail-above {most}")
        if self.upper_bound > limit:
            bound, most = _told_apart(self.upper_bound, limit)
            doubt = f": a loss of up to {bound} is not ruled out" if self.upper_bound < inf else ""
            raise LossLimitError(f"time ran out before --fail-above {most} was proved{doubt}")


def add_fail_above(parser: ArgumentParser) -> None:
    """The job must define `largest_loss`."""
    parser.add_argument(
        "--fail-above",
        type=_loss,
        metavar="LOSS",
        help="exit with status 1 unless every loss is proved to be at most this",
    )


def _loss(text: str) -> float:
    with suppress(ValueError):
        if 0 <= (loss := float(text)) < inf:
            return int(text) if text.isdigit() else loss
    raise ArgumentTypeError(f"the loss must be a number of at least 0, not {text!r}")


def _told_apart(one: float, other: float) -> tuple[str, str]:
    spell = str if amount(one) == amount(other) else amount
    return spell(one), spell(other)
