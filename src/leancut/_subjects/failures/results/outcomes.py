"""What is lost in each of many scenarios."""

from __future__ import annotations

from functools import cached_property
from math import isclose
from typing import Any, Self

import numpy as np

from leancut._base.arrays import Lists, Mask, Weights, frozen
from leancut._base.errors import InputError, VerificationError
from leancut._base.public import public
from leancut._base.saved import Reader, Writer, require
from leancut._base.wording import SHOWN, amount, count, count_vertices, plain_name
from leancut._common.forms.pictures import ROWS, Grid
from leancut._common.forms.record import Objects, Record, RecordReader, field_of, vertex_lists
from leancut._common.forms.vertex_sets import VertexSets
from leancut._common.result import Answer, Result
from leancut._graph import Column, Names, Table, name_column
from leancut._graph.names import listed_names
from leancut._graph.weights import totals

from .model import FailureModel, Modelled
from .scenarios import Scenarios, stated_vertices

_VERDICTS = Names((None, False, True))
_CONNECTED = {
    "either": ("{u} and {v} are parted", "{u} and {v} are joined"),
    "both": ("{u} and {v} are not joined both ways", "{u} and {v} are joined both ways"),
    "from": ("{u} cannot reach {v}", "{u} reaches {v}"),
    "to": ("{v} cannot reach {u}", "{v} reaches {u}"),
}


@public
class Outcomes(Modelled, Result, Answer):
    """What each of many scenarios loses, in the order in which they were given.

    `FailureOracle.what_if` returns it. Do not construct one yourself.

    `len()` counts the scenarios, and it is false if there is none. It has no iteration and no
    indexing: `lost`, `losses` and `connected` have an item for each scenario.

    Attributes
    ----------
    lost : VertexSets
        The set of lost vertices in each scenario.
    losses : ndarray
    connected : tuple of bool or None
    titles : Names
        The name of each scenario: 0, 1, 2 and so on, unless a table gave them.
    k : int or None
        The oracle's k, if each scenario has fewer failures, and else None.
    names : Names
        The name of each vertex index.

    Examples
    --------
    >>> oracle = FailureOracle([(1, 2), (2, 3), (3, 4), (4, 5)], 2)
    >>> outcomes = oracle.what_if(vertices=[[1], [2], [3]], pairs=[(2, 5), (3, 5), (2, 4)])
    >>> list(outcomes.lost), outcomes.losses.tolist(), outcomes.connected
    ([set(), {1}, {4, 5}], [0, 1, 2], (True, True, False))
    """

    names: Names
    titles: Names
    lost: VertexSets
    k: int | None
    scenarios: Scenarios
    """What was asked, in vertex indices."""
    _joined: Mask
    _records = ("what_if",)

    def __init__(
        self,
        names: Names,
        k: int | None,
        model: FailureModel,
        scenarios: Scenarios,
        titles: Names,
        lost: Lists,
        joined: Mask,
    ) -> None:
        self._set(names=names, k=k, model=model, scenarios=scenarios, titles=titles)
        self._set(lost=VertexSets(names, lost), _joined=joined)
        scenarios.freeze()

    @cached_property
    def losses(self) -> Weights:
        """The total importance of what is lost in each scenario. By default a vertex counts 1."""
        lost, importance = self.lost.indices, self.model.importance
        if importance is None:
            return frozen(lost.sizes())
        return frozen(totals(lost.holding(importance[lost.items])))

    @cached_property
    def connected(self) -> tuple[bool | None, ...]:
        """What `FailureOracle.connected` says of each scenario's pair, or None without one."""
        return tuple(_VERDICTS.take(self._verdicts))

    def totals(self) -> Table:
        """A row for each scenario."""
        table = {"scenario": name_column(self.titles), "lost": Column(self.lost.indices.sizes())}
        if self.model.importance is not None:
            table["loss"] = Column(self.losses)
        if (asks := self.scenarios.asks).any():
            u, v = self.scenarios.pairs[asks].T
            table["u"] = Column(u, self.names).spread(asks)
            table["v"] = Column(v, self.names).spread(asks)
            table["connected"] = Column(self._joined[asks].astype(np.int8)).spread(asks)
        return table

    def table(self) -> Table:
        """A row for each lost vertex of each scenario, and one for a scenario that loses none."""
        sizes = self.lost.indices.sizes()
        rows = np.arange(len(self)).repeat(np.maximum(sizes, 1))
        table = {
            title: Column(values[rows], names, None if filled is None else filled[rows])
            for title, (values, names, filled, _) in self.totals().items()
        }
        vertices = Column(self.lost.indices.items, self.names)
        return {**table, "vertex": vertices.spread(sizes[rows] > 0)}

    def record(self) -> Record:
        scenarios = {
            "name": name_column(self.titles),
            **self.scenarios.fields(self.names, _group_names(self.model)),
            "connected": Column(self._verdicts, _VERDICTS),
            "loss": Column(self.losses),
            "lost": vertex_lists(self.names, self.lost.indices),
        }
        fields = {"scenarios": Objects(scenarios)}
        return self.model.record("what_if", self.names, fields, self.scenarios.is_extended)

    def summary(self) -> str:
        harmful = np.count_nonzero(self.lost.indices.sizes())
        heading = f"{count(len(self), 'scenario')}, {harmful:,} with a loss"
        if (asks := self.scenarios.asks).any():
            parted = np.count_nonzero(asks & ~self._joined)
            heading += f", {parted:,} of {count(int(asks.sum()), 'pair')} parted"
        lines = [f"  {self._spelled(i)}" for i in self._worst(4 * SHOWN)]
        more = [f"  and {len(self) - len(lines):,} more"] if len(self) > len(lines) else []
        return "\n".join([heading, *lines, *more])

    def picture(self) -> Grid:
        asks = bool(self.scenarios.asks.any())
        rows = [
            [
                str(self.titles[i]),
                amount(self.losses[i].item()),
                listed_names(self.names, self.lost.indices[i], SHOWN),
                *[("", "no", "yes")[self._verdicts[i]]] * asks,
            ]
            for i in self._worst(ROWS)
        ]
        titles = ["scenario", "loss", "lost", *["connected"] * asks]
        return Grid(titles, rows, "The scenarios with the largest losses.")

    def __len__(self) -> int:
        return len(self.titles)

    def __repr__(self) -> str:
        worst = self.losses.max(initial=0).item()
        return f"Outcomes(scenarios={len(self)}, largest_loss={worst})"

    @cached_property
    def _verdicts(self) -> Any:
        return np.where(self.scenarios.asks, 1 + self._joined, 0)

    def _worst(self, most: int) -> list[int]:
        """The first scenarios by falling loss. Among equals, those whose pairs are parted lead."""
        order = np.lexsort((self._verdicts != 1, -self.lost.indices.sizes(), -self.losses))
        return list(order[:most].tolist())

    def _spelled(self, i: int) -> str:
        lost, title = self.lost.indices[i], self.titles[i]
        words = "nothing lost"
        if len(lost):
            worth = (
                f", worth {amount(self.losses[i].item())}"
                if self.model.importance is not None
                else ""
            )
            words = (
                f"{count_vertices(len(lost))} lost{worth}: {listed_names(self.names, lost, SHOWN)}"
            )
        if self._verdicts[i]:
            u, v = map(self.names.spelled, self.scenarios.pairs[i].tolist())
            words += "; " + _CONNECTED[self.model.direction][int(self._joined[i])].format(u=u, v=v)
        return f"{plain_name(title)}: {words}"

    def _write_parts(self, out: Writer) -> None:
        out.part(self.names)
        out.fields(k=self.k, titled=not self.titles.are_indices)
        out.values(titles=None if self.titles.are_indices else self.titles)
        self.model.write(out)
        self.scenarios.write(out)
        out.arrays(lost_begin=self.lost.indices.begin, lost=self.lost.indices.items)
        out.arrays(connected=self._joined)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        n = len(names := saved.part(Names))
        model, lost = FailureModel.saved(saved, n), saved.sets("lost_begin", "lost", n)
        scenarios = Scenarios.saved(saved, n, _group_names(model))
        q = len(scenarios.pairs)
        titles = Names(saved.values("titles") if saved.field("titled", bool) else range(q))
        require(len(lost) == len(titles) == q, "there is not one answer for each scenario")
        joined = saved.indices("connected", 2, q).astype(bool)
        k = saved.k(type(None))
        return cls(names, k, model, scenarios, titles, lost, joined)

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        objects, names = record.field("scenarios", list), record.graph.names
        model, lost = FailureModel.stated(record), stated_vertices(record, objects, "lost")
        scenarios = Scenarios.stated(record, objects, _group_names(model))
        titles = Names(tuple(field_of(one, "name", str, int) for one in objects))
        verdicts = [field_of(one, "connected", bool, type(None)) for one in objects]
        if [verdict is not None for verdict in verdicts] != scenarios.asks.tolist():
            raise InputError("'connected' must be null just where 'between' is empty")
        k = None if record.is_null("k") else record.whole_k()
        joined = np.array(verdicts, dtype=bool)
        outcomes = cls(names, k, model, scenarios, titles, lost.rising(), joined)
        for one, loss in zip(objects, outcomes.losses.tolist(), strict=True):
            stated = field_of(one, "loss", int, float)
            if stated != loss and not (
                type(stated) is type(loss) is float and isclose(stated, loss)
            ):
                raise VerificationError(
                    f"scenario {one['name']!r} states the loss {stated}, but what it lists is "
                    f"worth {loss}"
                )
        return outcomes


class OutcomeTotals(Outcomes):
    """The same, with a table that leaves out who is lost."""

    @classmethod
    def of(cls, outcomes: Outcomes) -> Self:
        question = outcomes.names, outcomes.k, outcomes.model, outcomes.scenarios, outcomes.titles
        return cls(*question, outcomes.lost.indices, outcomes._joined)

    def table(self) -> Table:
        return self.totals()


def _group_names(model: FailureModel) -> Names:
    return Names(()) if model.groups is None else model.groups.names
