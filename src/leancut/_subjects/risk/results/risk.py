"""How likely a loss is, how large it is on average, and where it comes from."""

from __future__ import annotations

from dataclasses import asdict
from decimal import ROUND_CEILING
from functools import cached_property
from typing import Self

import numpy as np

from leancut._base.arrays import Reals
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, count
from leancut._common.forms.pictures import ROWS, Grid, Marks
from leancut._common.forms.record import Record, RecordReader
from leancut._common.result import Answer, Result
from leancut._graph import Column, Graph, Names, Table, name_column
from leancut._graph.any_graph import only_graph
from leancut._graph.checks import as_float
from leancut._subjects.failures.results.failed import element_count
from leancut._subjects.failures.results.model import EXTENDED_SAVED_VERSION, FailureModel, Modelled

from .columns import cells, largest_first
from .estimate import Estimate, rounded
from .record_lists import element_lists, stated_elements, stated_vertices, vertex_list
from .savings import Savings
from .vertex_figures import VertexFigures

HOURS_A_YEAR = 365 * 24
_ESTIMATES = "probability", "expected_loss"


@public
class Risk(Modelled, Result, Answer):
    """What independent failures of edges, vertices and groups lose.

    `risk` returns it. Do not construct one yourself.

    The tolerance holds for `probability` and `expected_loss`. If the latter comes from samples, the
    figures of single vertices and the savings are rougher. They are NaN if time ran out before
    anything was known.

    Attributes
    ----------
    probability : Estimate
        Of any loss.
    expected_loss : Estimate
        In the unit of the importance, or in vertices.
    unavailability : VertexFigures
    unavailability_high : VertexFigures
    nines : VertexFigures
    minutes_a_year : VertexFigures
    savings : Savings
    exact : bool
    within_tolerance : bool
    tolerance : float
        The width that was asked of the intervals, as a share of their values.
    graph : Graph
        The graph that was assessed.

    Examples
    --------
    >>> ring = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    >>> found = risk(ring, edge_probability=0.01, sources="a")
    >>> print(found.expected_loss)
    0.01059501 (exact)
    >>> round(found.nines["b"], 2), round(found.minutes_a_year["d"]), found.savings[0].name
    (3.7, 5360, ('c', 'd'))
    """

    graph: Graph
    probability: Estimate
    expected_loss: Estimate
    tolerance: float
    _had_time_limit: bool
    _fails: Reals  # by element, as in `Failed.elements`
    _down: Reals  # by vertex. NaN if time ran out before anything was known.
    _down_high: Reals
    _saved: Reals  # by element. Likewise.
    k = None
    _records = ("risk",)

    def __init__(
        self,
        graph: Graph,
        model: FailureModel,
        fails: Reals,
        tolerance: float,
        had_time_limit: bool,
        probability: Estimate,
        expected_loss: Estimate,
        down: Reals,
        down_high: Reals,
        saved: Reals,
    ) -> None:
        self._set(graph=graph, model=model, tolerance=tolerance, _had_time_limit=had_time_limit)
        self._set(probability=probability, expected_loss=expected_loss, _fails=fails)
        self._set(_down=down, _down_high=down_high, _saved=np.where(fails > 0, saved, 0))

    @property
    def unavailability(self) -> VertexFigures:
        """The probability that each vertex has failed or is lost, whatever `count_failed` says.

        It is 1 for a vertex that has no service even now.
        """
        return VertexFigures(self.graph.names, self._down)

    @property
    def unavailability_high(self) -> VertexFigures:
        """An upper figure: proved if the bounds of the expected loss are, and else approximate."""
        return VertexFigures(self.graph.names, self._down_high)

    @cached_property
    def nines(self) -> VertexFigures:
        """Minus the decimal logarithm of the unavailability: 5 for an availability of 99.999%."""
        with np.errstate(divide="ignore"):
            return VertexFigures(self.graph.names, np.abs(np.log10(self._down)))

    @cached_property
    def minutes_a_year(self) -> VertexFigures:
        """The unavailability, in minutes of a year of 365 days."""
        return VertexFigures(self.graph.names, self._down * 60 * HOURS_A_YEAR)

    @cached_property
    def savings(self) -> Savings:
        """What protecting each edge, vertex or group would save of the expected loss, ranked."""
        return Savings(self.graph, self.model, self._fails, self._saved)

    @property
    def exact(self) -> bool:
        """Whether both the probability and the expected loss are."""
        return self.probability.exact and self.expected_loss.exact

    @property
    def within_tolerance(self) -> bool:
        """Whether both intervals are as narrow as was asked. A time limit may leave them wider."""
        return all(e._is_within(self.tolerance) for e in (self.probability, self.expected_loss))

    def __repr__(self) -> str:
        return f"Risk(probability: {self.probability}, expected loss: {self.expected_loss})"

    def table(self) -> Table:
        """A row for each vertex: its unavailability, an upper figure, nines and minutes a year."""
        vertices, captions = name_column(self.graph.names), self.graph.captions
        table = {"vertex": vertices}
        if captions:
            table["caption"] = vertices._replace(names=Names(captions))
        if self.model.importance is not None:
            table["importance"] = Column(self.model.importance)
        for title in ("unavailability", "unavailability_high", "nines", "minutes_a_year"):
            table[title] = cells(getattr(self, title).array)
        return table

    def record(self) -> Record:
        fields: dict[str, object] = {name: asdict(getattr(self, name)) for name in _ESTIMATES}
        fields |= {"tolerance": self.tolerance, "within_tolerance": self.within_tolerance}
        fields["had_time_limit"] = self._had_time_limit
        fields["vertices"] = vertex_list(self.graph, self._down, self._down_high)
        fields |= element_lists(self.graph, self.model, self._fails, self._saved)
        return self.model.record("risk", self.graph.names, fields, extended=True)

    def summary(self) -> str:
        lines = [self.headline()]
        if never := int(np.count_nonzero(self._down == 1)):
            lines.append(f"{count(never, 'vertex is', 'vertices are')} always down")
        basis = "" if self.expected_loss.exact else ", estimated"
        if rows := self._least_available(SHOWN):
            lines += [f"least available{basis}:", *_aligned([self._titles, *rows])]
        best = [[name, rounded(saved)] for name, saved in self.savings._spelled(SHOWN) if saved > 0]
        if best:
            lines += [f"protecting one would save{basis}:", *_aligned(best)]
        return "\n".join(lines)

    def diagram(self) -> Marks:
        """Each vertex's unavailability, and each vertex's and edge's probability and saving."""
        m, n = self.graph.m, self.graph.n
        of_elements = {"probability": self._fails}
        on_vertices = {"unavailability_high": self._down_high}
        if not np.isnan(self._down).any():
            of_elements["saved"], on_vertices["unavailability"] = self._saved, self._down
        on_vertices |= {title: figures[m : m + n] for title, figures in of_elements.items()}
        return Marks(on_vertices, {title: figures[:m] for title, figures in of_elements.items()})

    def picture(self) -> Grid:
        basis = "" if self.expected_loss.exact else ", estimated"
        lines = [f"the least available vertices{basis}", *self.headline().splitlines()]
        caption = " ".join(f"{line.capitalize()}." for line in lines)
        return Grid(self._titles, self._least_available(ROWS), caption)

    def headline(self) -> str:
        """The first lines of the summary: the two totals, and how sure they are."""
        lines = [f"probability of any loss: {self.probability}"]
        lines.append(f"expected loss: {self.expected_loss}")
        if not self._fails.any():
            lines.append("nothing can fail: every probability is 0, or is of something protected")
        elif (
            not self.model.loss(np.flatnonzero(self._down != 1).astype(np.int32))
            and not self.probability.high
        ):
            lines.append("nothing is at stake: no vertex that has service has any importance")
        if not self.within_tolerance:
            cause = "time ran out: " * self._had_time_limit
            lines.append(
                f"{cause}an interval is wider than the {100 * self.tolerance:g}% asked for"
            )
        return "\n".join(lines)

    @property
    def _titles(self) -> list[str]:
        bound = "at most" if self.expected_loss.confidence == 1 else "up to about"
        bounds = [] if self.expected_loss.exact else [bound]
        return ["vertex", "unavailability", *bounds, "nines", "minutes a year"]

    def _least_available(self, most: int) -> list[list[str]]:
        """Of the vertices that count, and that are not always down."""
        down, importance, rows = self._down, self.model.importance, []
        is_shown = (down > 0) & (down < 1) & (importance is None or importance > 0)
        for v in largest_first(down, is_shown)[:most].tolist():
            high = (
                [] if self.expected_loss.exact else [rounded(self._down_high[v], 4, ROUND_CEILING)]
            )
            nines = f"{np.floor(100 * self.nines.array[v] + 1e-7) / 100:.2f}"
            minutes = rounded(self.minutes_a_year.array[v])
            rows.append([self.graph.names.spelled(v), rounded(down[v], 4), *high, nines, minutes])
        return rows

    def _write_parts(self, out: Writer) -> None:
        out.needs_version(EXTENDED_SAVED_VERSION)
        out.part(self.graph)
        self.model.write(out)
        out.fields(tolerance=self.tolerance, had_time_limit=self._had_time_limit)
        for name in _ESTIMATES:
            out.fields(**{f"{name}_{key}": x for key, x in asdict(getattr(self, name)).items()})
        out.arrays(probabilities=self._fails, savings=self._saved)
        out.arrays(unavailability=self._down, unavailability_high=self._down_high)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        model = FailureModel.saved(saved, (graph := saved.part(Graph)).n)
        elements, keys = element_count(graph, model), Estimate.__annotations__
        probability, expected_loss = (
            Estimate._stated({key: saved.field(f"{name}_{key}", float, bool) for key in keys})
            for name in _ESTIMATES
        )
        return cls(
            graph,
            model,
            saved.floats("probabilities", elements),
            saved.field("tolerance", float),
            saved.field("had_time_limit", bool),
            probability,
            expected_loss,
            saved.floats("unavailability", graph.n),
            saved.floats("unavailability_high", graph.n),
            saved.floats("savings", elements),
        )._sound()

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        graph, model = only_graph(record.graph), FailureModel.stated(record)
        fails, saved = stated_elements(record, graph, model)
        probability, expected_loss = (Estimate._stated(record.field(x, dict)) for x in _ESTIMATES)
        found = cls(
            graph,
            model,
            fails,
            as_float(record.field("tolerance", float, int)),
            record.field("had_time_limit", bool),
            probability,
            expected_loss,
            *stated_vertices(record),
            saved,
        )._sound()
        fits = record.field("within_tolerance", bool) == found.within_tolerance
        require(fits, "'within_tolerance' does not fit the intervals")
        return found

    def _sound(self) -> Self:
        down, high = self._down, self._down_high
        require(not self.model.weights_are_copies, "the model is incomplete")
        require(0 < self.tolerance < 1, "the tolerance is not between 0 and 1")
        chances = np.concatenate(
            [self._fails, high, down[~np.isnan(down)], [self.probability.high]]
        )
        require(((chances >= 0) & (chances <= 1)).all(), "a probability is not between 0 and 1")
        require(not (down > high).any(), "an unavailability is above its upper figure")
        require(not np.isinf(self._saved).any(), "a saving is infinite")
        is_unknown = np.isnan(down).any() or np.isnan(self._saved).any()
        require(self._had_time_limit or not is_unknown, "a figure is missing")
        return self


def _aligned(rows: list[list[str]]) -> list[str]:
    """Names to the left, and numbers to the right."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return [
        "  ".join(["", name.ljust(first), *map(str.rjust, rest, widths)]) for name, *rest in rows
    ]
