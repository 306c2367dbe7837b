"""One time limit, which the report's searches share."""

from __future__ import annotations

from math import inf
from time import monotonic


class Clock:
    def __init__(self, seconds: float | None) -> None:
        self.deadline = monotonic() + (inf if seconds is None else seconds)

    def share(self, among: float) -> float:
        """The seconds for the next of so many searches. What it leaves goes to the later ones."""
        return max(self.deadline - monotonic(), 0) / among

    def part(self, among: float) -> Clock:
        return Clock(self.share(among))
