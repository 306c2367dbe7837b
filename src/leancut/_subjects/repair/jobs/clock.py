"""The time that a search has, and what it tells of its progress."""

from __future__ import annotations

from contextlib import AbstractContextManager
from contextvars import copy_context
from copy import copy
from math import inf
from time import monotonic
from types import SimpleNamespace

from leancut._base.progress import progress, report

_INTERVAL = 0.05


class Clock:
    def __init__(self, seconds: float | None) -> None:
        self.deadline = monotonic() + (inf if seconds is None else seconds)
        self._news = SimpleNamespace(text="", told=monotonic())  # shared with its copies
        self._caller = copy_context()

    def left(self) -> float:
        return self.deadline - monotonic()

    def has_time(self, seconds: float = 0) -> bool:
        self.tell()
        return self.left() > seconds

    def share(self, part: float) -> Clock:
        """One that stops after this part of the time that is left."""
        return self._lasting(max(self.left(), 0) * part)

    def ahead(self, seconds: float) -> Clock:
        """One that stops so much earlier."""
        return self._lasting(self.left() - seconds)

    def announce(self, best: str, value: float, bound: float) -> None:
        gap = f", gap {max(value / bound - 1, 0):.2%}" if bound else ""
        self._news.text = f": {best}{gap}"

    def tell(self, *_: object) -> None:
        if (now := monotonic()) > self._news.told + _INTERVAL:
            self._news.told = now
            self._caller.run(report, "choosing new edges" + self._news.text, 0, 0)

    def speaking(self) -> AbstractContextManager[None]:
        """A block in which the kernels' own stages are not shown."""
        return progress(self.tell)

    def _lasting(self, seconds: float) -> Clock:
        clock = copy(self)
        clock.deadline = monotonic() + seconds
        return clock
