"""New edges after which a network survives any k - 1 failures."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np

from leancut._base.arrays import (
    NO_INDICES,
    Indices,
    Weights,
    frozen,
)
from leancut._base.public import public
from leancut._base.saved import Reader, Writer
from leancut._base.wording import SHOWN, amount, count, first_few, listing
from leancut._common.arguments import GraphLike, as_graph
from leancut._common.forms.pictures import ROWS, Grid, Marks
from leancut._common.forms.record import (
    Record,
    RecordReader,
)
from leancut._common.forms.vertex_sets import VertexSets
from leancut._common.result import Answer, Result
from leancut._graph import Column, Graph, Names, Table, graph_of_indices
from leancut._graph.weights import checked_weights, total
from leancut._subjects.failures.results.model import Modelled

from .certificate import Certificate
from .choice import Choice, Priced
from .parts import Parts, Proof, Question
from .repaired import with_new_edges


@public
class Augmentation(Modelled, Result, Answer):
    """A plan of new edges, after which a network survives any k - 1 failures.

    `augment` returns it. Do not construct one yourself.

    It is no container, and is true even if no edge is needed: test its `edges`.

    Attributes
    ----------
    edges : list of pairs of names
    cost : int or float
    costs : ndarray
        The cost of each of `edges`.
    lower_bound : int or float
        No plan costs less, unless it leaves more exposed.
    exact : bool
    budget : int, float or None
        The most that the plan could cost.
    exposed : int or float
    exposed_vertices : frozenset
    exposed_before : int, float or None
    exposed_bound : int or float
        No plan within the budget leaves less exposed.
    curve : tuple of Augmentation
    chosen : ndarray of int32, or None
        The place of each of `edges` among the candidates, or None if any pair could be added.
    deficient_sets : VertexSets
        Without candidates, disjoint sets that each lack edges. A new edge helps two at most, which
        proves the bound. With candidates it is empty.
    edge_indices : ndarray of int32, shape (count, 2)
        The two vertex indices of each of `edges`.
    k : int
        It takes so many failures to do harm.
    remove : {"edges", "vertices", "both"}
        What can fail.
    names : Names
        The name of each vertex index.

    Examples
    --------
    >>> plan = augment([("hub", town) for town in "abcd"], 2)
    >>> len(plan.edges), plan.cost, plan.exact, sorted(map(sorted, plan.deficient_sets))
    (2, 2, True, [['a'], ['b'], ['c'], ['d']])
    """

    names: Names
    k: int
    edge_indices: Indices
    costs: Weights
    lower_bound: float
    chosen: Indices | None
    deficient_sets: VertexSets
    # A pickle of an earlier release has none of these.
    remove: str = "edges"
    budget: float | None = None
    exposed_bound: float = 0
    _exposed: Indices = NO_INDICES
    _exposed_before: Indices = NO_INDICES
    _offers: Priced | None = None
    _certificate: Certificate | None = None
    _is_certified: bool = False
    _smaller: tuple[Augmentation, ...] = ()
    _records = ("augmentation",)

    def __init__(self, question: Question, choices: Sequence[Choice], proof: Proof) -> None:
        """The choices come by rising budget, and the proof is for the last."""
        names, k, model, remove, offers, before = question
        *smaller, choice = choices
        sets = VertexSets(names, proof.sets)
        self._set(names=names, k=k, model=model, remove=remove, _exposed_before=before)
        self._set(edge_indices=choice.new.pairs, costs=choice.new.costs, chosen=choice.chosen)
        self._set(lower_bound=choice.lower_bound, budget=choice.budget, _offers=offers)
        self._set(_exposed=choice.exposed_indices, exposed_bound=choice.exposed_bound)
        self._set(deficient_sets=sets, _certificate=proof.certificate)
        self._set(_is_certified=proof.is_certified)
        self._set(_smaller=tuple(Augmentation(question, [each], Proof()) for each in smaller))
        if offers is not None:
            frozen(offers.pairs), frozen(offers.costs)

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        """The new edges as pairs of names, once for each parallel edge."""
        return self.names.pairs(self.edge_indices)

    @cached_property
    def cost(self) -> float:
        """The total of `costs`: an int, unless some candidate's cost is not whole."""
        cost: float = total(self.costs)
        return cost

    @property
    def exact(self) -> bool:
        """Whether it is proved that no plan is better."""
        return self.lower_bound >= self.cost and self.exposed_bound >= self.exposed

    @property
    def exposed(self) -> Any:
        """The importance that is still not safe. It is 0 without a budget."""
        return self.model.loss(self._exposed)

    @property
    def exposed_vertices(self) -> frozenset[Any]:
        """The vertices of positive importance that are still not safe."""
        return frozenset(self.names.take(self._exposed))

    @property
    def exposed_before(self) -> Any:
        """The importance that is not safe without the new edges. None if there are no sources."""
        return parts_of(self).question.exposed

    @property
    def curve(self) -> tuple[Augmentation, ...]:
        """The plan for each budget, rising. The last is this one."""
        return (*self._smaller, self)

    def repaired(self, g: GraphLike, weight: float = 1) -> Graph:
        """The graph with the new edges, which come last and lead both ways.

        Parameters
        ----------
        g : GraphLike
            What the plan was made for.
        weight : number, default 1
            That of each new edge, if the graph has weights.

        Returns
        -------
        Graph
            A multigraph. If the edges have labels, the new ones get "new 1", "new 2" and so on.
        """
        graph = as_graph(g)
        ends = graph.names.index_pairs(self.edges)
        return with_new_edges(graph, ends, checked_weights([weight] * len(ends), len(ends)))

    def table(self) -> Table:
        """A row for each new edge, and with several budgets for each budget that buys it."""
        plans = self.curve
        ends = np.concatenate([plan.edge_indices for plan in plans])
        table = {"source": Column(ends[:, 0], self.names), "target": Column(ends[:, 1], self.names)}
        table["cost"] = Column(np.concatenate([plan.costs for plan in plans]))
        if self.chosen is not None:
            chosen = [plan.chosen for plan in plans if plan.chosen is not None]
            table["candidate"] = Column(np.concatenate(chosen))
        if self._smaller:
            rows = [len(plan.costs) for plan in plans]
            table["budget"] = Column(np.repeat([plan.budget or 0 for plan in plans], rows))
            table["exposed"] = Column(np.repeat([plan.exposed for plan in plans], rows))
        return table

    def record(self) -> Record:
        return parts_of(self).record()

    def summary(self) -> str:
        if not (len(self.costs) or len(self._exposed)) and not self._smaller:
            return f"{self._goal('is')} already"
        pairs = self.edge_indices[: 4 * SHOWN].tolist()
        shown = listing(
            ("-".join(map(self.names.spelled, ends)) for ends in pairs), len(self.costs)
        )
        lines = [f"{self._headline}:\n  {shown}" if shown else self._headline]
        if self.exposed_before is not None:
            before, after = amount(self.exposed_before), amount(self.exposed)
            lines.append(f"exposed: {before} before, {after} after")
        lines += [f"  {plan._point}" for plan in self.curve if self._smaller]
        return "\n".join([*lines, self._verdict])

    def diagram(self) -> Marks:
        added = graph_of_indices(self.edge_indices.copy(), self.names, multigraph=True)
        return Marks({}, {"cost": self.costs}, added)

    def picture(self) -> Grid:
        if self._smaller:
            rows = [
                [amount(plan.budget or 0), amount(plan.cost), amount(plan.exposed)]
                for plan in self.curve[:ROWS]
            ]
            return Grid(["budget", "cost", "exposed"], rows, f"{self._headline}.")
        pairs = map(self.names.full_names, self.edge_indices[:ROWS])
        rows = [
            [str(u), str(v), amount(cost)]
            for (u, v), cost in zip(pairs, self.costs[:ROWS].tolist(), strict=True)
        ]
        return Grid(["source", "target", "cost"], rows, f"{self._headline}.")

    def __repr__(self) -> str:
        edges = first_few(self.names.pairs(self.edge_indices[:5]))
        bound = "" if self.exact else f", lower_bound={self.lower_bound}"
        left = "" if self.budget is None else f", exposed={self.exposed}"
        return f"Augmentation(k={self.k}, cost={self.cost}{bound}{left}, edges={edges})"

    @property
    def _headline(self) -> str:
        price = "" if self.chosen is None else f", at a cost of {amount(self.cost)}"
        edges = count(len(self.costs), "new edge")
        if len(self._exposed):
            return f"{edges} would leave {amount(self.exposed)} exposed{price}"
        return f"{edges} would make {self._goal('')}{price}"

    def _goal(self, verb: str) -> str:
        model, verb = self.model, f" {verb} " if verb else " "
        if not parts_of(self).question.is_extended and model.groups is None:
            apart = " apart from its protected edges" if len(model.protected_edges) else ""
            return f"the graph{verb}{self.k}-edge-connected{apart}"
        subject = "the graph" if model.sources is None else "all that matters"
        if self.k == 1:
            return f"{subject}{verb}connected"
        kinds = {"edges": ["edge"], "vertices": ["vertex"], "both": ["edge", "vertex"]}[self.remove]
        if model.groups is not None:
            kinds.append("group")
        return f"{subject}{verb}safe from {count(self.k - 1, ' or '.join(kinds) + ' failure')}"

    @property
    def _point(self) -> str:
        edges, doubt = count(len(self.costs), "edge"), "" if self.exact else ", not proved the best"
        spent = f"budget {amount(self.budget or 0)}: {edges} for {amount(self.cost)}"
        return f"{spent}, and {amount(self.exposed)} exposed{doubt}"

    @property
    def _verdict(self) -> str:
        if self.exact:
            return "no plan within the budget is better" if self.exposed else "no plan costs less"
        cause = "not proved the best" if self.chosen is None else "time ran out"
        if self.exposed_bound < self.exposed:
            return f"{cause}: no plan within the budget leaves below {amount(self.exposed_bound)}"
        return f"{cause}: no plan costs less than {amount(self.lower_bound)}"

    def _write_parts(self, out: Writer) -> None:
        parts_of(self).write(out)

    @classmethod
    def _read_parts(cls, saved: Reader) -> Self:
        return cls(*Parts.saved(saved))

    @classmethod
    def _read_record(cls, record: RecordReader) -> Self:
        return cls(*Parts.stated(record))


def parts_of(plan: Augmentation) -> Parts:
    return Parts(
        Question(plan.names, plan.k, plan.model, plan.remove, plan._offers, plan._exposed_before),
        [choice_of(step) for step in plan.curve],
        Proof(plan.deficient_sets.indices, plan._certificate, plan._is_certified),
    )


def choice_of(plan: Augmentation) -> Choice:
    new = Priced(plan.edge_indices, plan.costs)
    return Choice(
        new, plan.lower_bound, plan.chosen, plan.budget, plan._exposed, plan.exposed_bound
    )
