"""Takes samples until their interval is narrow enough."""

from __future__ import annotations

from math import ceil, sqrt
from time import monotonic

import numpy as np

from leancut._base.arrays import NO_INDICES, Indices, Reals
from leancut._base.progress import report

from ..results.estimate import CONFIDENCE, Estimate
from .likely_cuts import LikelyCuts, product
from .question import Question

_FEWEST = 16
_CHEAP = 2_000_000, 500  # So many sites and lines are always sampled, in at most so many samples.
_Z = 2.81  # for 99.5%, which leaves room for skew, and for stopping when the interval is narrow
_UNSEEN = (
    4.6  # What no sample of n shows happens in fewer than this many of n, with 99% confidence.
)
_SHARP = 0.015  # the standard error of the share of the likely cuts that is seen
_PROBABILITY, _LOSS, _SEEN_PROBABILITY, _SEEN_LOSS, _PAIRS = _COLUMNS = range(5)


class Sampler:
    """What all runs of samples share. `survival` is None if there was no time to prepare."""

    def __init__(self, question: Question, cuts: LikelyCuts, seed: int) -> None:
        self.question, self.cuts, self.taken = question, cuts, 0
        shares = cuts.figures / np.where(cuts.totals > 0, cuts.totals, 1)
        self.survival = question.engine.prepare_samples(
            cuts.elements.begin, cuts.elements.items, shares.ravel(), seed, question.seconds()
        )
        self.boldness = 1.0
        """How likely two elements are to fail both, if a sample has left them open."""
        if self.survival is not None:
            is_thinned = self.survival < 1
            left = question.fails[is_thinned] / self.survival[is_thinned]
            self.boldness = float(np.minimum(left, 1).mean()) ** 2 if len(left) else 0
        cheap = min(_CHEAP[0] // question.engine.size(), _CHEAP[1])
        self.fewest = max(cheap, _FEWEST + int(500 * self.boldness))


class Samples:
    """One run. With `anchors`, its losses are less those that these would have as the sources."""

    def __init__(
        self, sampler: Sampler, wants_probability: bool, anchors: Indices = NO_INDICES
    ) -> None:
        self._sampler, self._question = sampler, sampler.question
        self._wants_probability, self._anchors = wants_probability, anchors
        self._rows = np.zeros((0, len(_COLUMNS)))
        n = self._question.graph.n
        self._sums = [np.zeros(size) for size in (n, n, len(self._question.fails))]
        self._pace = 0.0  # seconds a sample

    def __len__(self) -> int:
        return len(self._rows)

    def extend(self, shortfall: float = 1) -> bool:
        """For an interval that is so many times too wide. False if time has run out."""
        sampler, question, start = self._sampler, self._question, monotonic()
        if len(self) and (blur := max(map(self._blur, (_PROBABILITY, _LOSS)))) > 1:
            shortfall = min(shortfall, max(blur, 1.3))  # From then on, far fewer may do.
        wanted = max(sampler.fewest, ceil(1.1 * len(self) * min(shortfall, 1e3) ** 2))
        count = max(_FEWEST, min(wanted - len(self), 8 * len(self), 1 << 20))
        if self._pace:
            count = int(min(count, 0.8 * question.seconds() / self._pace))
        if sampler.survival is None or count < 1:
            return False
        report("sampling", len(self), wanted)
        found = question.engine.sample(
            sampler.taken, count, self._anchors, self._wants_probability, question.seconds()
        )
        if found is None:
            return False
        sampler.taken += count
        self._rows = np.concatenate([self._rows, found[0].reshape(-1, len(_COLUMNS))])
        self._sums = list(map(np.add, self._sums, found[1:]))
        self._pace = max(1e-9, monotonic() - start) / count
        return True

    def shortfall(self, estimate: Estimate) -> float:
        """How many times too wide it is. Above 1 as long as there are too few samples."""
        if len(self) < self._sampler.fewest:
            return 1.01
        if not estimate.value and not self._sampler.cuts.totals[0]:
            return 0  # Nothing shows that a loss is possible at all.
        allowed = self._question.tolerance * estimate.value
        return (estimate.high - estimate.low) / allowed if allowed else 2

    def probability(self) -> Estimate:
        if not len(self):
            return Estimate._proved(0, 1)
        value, low, high = self._interval(_PROBABILITY, 1)
        if self._rows[:, _PROBABILITY].max() > 0.999:  # A sample may be all or nothing.
            least = self._sampler.cuts.least_probability()
            low = min(low, max(least, value - _UNSEEN / len(self)))
        return self._padded(value, low, high, 1)

    def loss(self, anchored: Estimate | None) -> Estimate:
        """With anchors, it takes the exact figure for those."""
        total = self._question.total
        if not len(self):
            return Estimate._proved(0, total)
        value, low, high = self._interval(_LOSS, total)
        if anchored is not None:
            value, low, high = value + anchored.value, low + anchored.low, high + anchored.high
        return self._padded(value, low, high, total)

    def down(self) -> tuple[Reals, Reals]:
        """By vertex: the mean, or the chance of its likeliest cut, and how high it may well be."""
        if not len(self):
            return self._sums[0] + np.nan, self._sums[0] + 1
        mean, square = (sums / len(self) for sums in self._sums[:2])
        spread = self._quantile() * np.sqrt(np.maximum(0, square - mean**2) / (len(self) - 1))
        cuts, survival = self._sampler.cuts, self._sampler.survival
        assert survival is not None
        if len(self._anchors):
            return mean, mean + spread
        chances = product(cuts.tree.elements, self._question.fails)
        survives = np.maximum(product(cuts.tree.elements, survival), np.maximum(chances, 1e-300))
        unseen = cuts.worst_by_vertex(chances * (1 / survives - 1)) * _UNSEEN / len(self)
        floor = np.maximum(mean, cuts.worst_by_vertex(chances))
        return floor, np.maximum(floor, mean + spread + unseen)

    def noise(self) -> float:
        """Of one sample's loss, at best."""
        losses = self._rows[:, _LOSS]
        return min(_deviation(_steadied(losses, self._rows[:, by])) for by in (_SEEN_LOSS, _PAIRS))

    def saved(self) -> Reals:
        return self._sums[2] / (len(self) or np.nan)

    def _quantile(self) -> float:
        """Student's, by the first terms of its series."""
        degrees = len(self) - 1
        return (
            _Z
            + (_Z**3 + _Z) / (4 * degrees)
            + (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / (96 * degrees**2)
        )

    def _interval(self, column: int, most: float) -> tuple[float, float, float]:
        """With room for as much as the samples have missed of the likely cuts."""
        values, seen = self._rows[:, column], self._rows[:, column + _SEEN_PROBABILITY]
        if _blur_of(pairs := self._rows[:, _PAIRS]) <= 1 and _steadies(values, pairs):
            values, seen = _steadied(values, pairs), _steadied(seen, pairs)
        if self._blur(column) <= 1 and _steadies(values, seen):
            values, seen = _steadied(values, seen), np.ones(1)
        mean, spread = float(values.mean()), self._quantile() * _deviation(values) / sqrt(len(self))
        missed, likely = 0.0, float(self._sampler.cuts.totals[column])
        if column == _PROBABILITY or not len(self._anchors):
            share = min(1, float(seen.mean()))
            missed = (1 - share) * (min(likely, mean / share) if share and mean else likely)
            if not (mean or likely):
                missed = most * _UNSEEN / len(self)
        if len(self) < self._sampler.fewest or (0 < mean < 4 * spread and not len(self._anchors)):
            spread += most * self._sampler.boldness * _UNSEEN / len(self)
        return mean, mean - spread, mean + spread + missed

    def _blur(self, column: int) -> float:
        """At most 1 once the likely cuts have been seen so often that others like them would be."""
        return _blur_of(self._rows[:, column + _SEEN_PROBABILITY])

    def _padded(self, value: float, low: float, high: float, most: float) -> Estimate:
        """To the width that was asked for, so that it holds small terms that no sample has."""
        value = min(max(value, 0), most)
        room = max(0, 0.99 * self._question.tolerance * value - (high - low)) / 2
        return Estimate(
            value,
            max(0.0, min(value, low - room)),
            min(max(value, high + room), most),
            False,
            CONFIDENCE,
        )


def _deviation(values: Reals) -> float:
    """The squares of very small values would be 0."""
    scale = float(np.abs(values).max()) or 1
    return scale * float((values / scale).std(ddof=1))


def _blur_of(seen: Reals) -> float:
    """At most 1 if the samples show well that its mean is 1."""
    return max(_deviation(seen) / sqrt(len(seen)), abs(float(seen.mean()) - 1) / 4) / _SHARP


def _steadies(values: Reals, seen: Reals) -> bool:
    return 2 * _deviation(_steadied(values, seen)) < _deviation(values)


def _steadied(values: Reals, seen: Reals) -> Reals:
    """Less what goes with the luck of `seen`, whose mean is known to be 1."""
    luck = seen - seen.mean()
    if (variance := float(luck @ luck)) < 1e-20:
        return values
    return np.asarray(values - (luck @ (values - values.mean())) / variance * (seen - 1))
