"""Linear and integer programs in which each row asks for at least its demand, solved by HiGHS.

Its tolerances are absolute: 1e-7 for a reduced cost, and 1e-6 for the gap at which a search ends.
So costs are scaled by a power of two, to be far above those and still be added up finely enough.
"""

from __future__ import annotations

from concurrent.futures import Future, wait
from math import frexp, inf
from threading import Event, Thread
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from leancut._base.arrays import Integers, Mask, Weights

from .clock import Clock

Floats = NDArray[np.float64]

_COST_BITS = 20  # of the largest cost in a linear program
_TOTAL_BITS = 29  # of a plan's cost in an integer program
_DOUBT = 2.0**-16  # taken off the bound of such a program: 15 times its tolerance
_SECONDS_TO_STOP = 1


class Search(NamedTuple):
    found: list[Mask]
    """Solutions, the best last."""
    bound: float
    is_finished: bool


class Program:
    """It keeps its basis while rows and columns come and go."""

    def __init__(self, unit: float = 1) -> None:
        import highspy

        self._highspy: Any = highspy
        self._solver, self._unit = self._highspy.Highs(), unit
        self._solver.silent()
        self.set(threads=1)
        self._stop = stop = Event()
        for poll in ("cbSimplexInterrupt", "cbIpmInterrupt", "cbMipInterrupt"):
            getattr(self._solver, poll).subscribe(lambda event: event.interrupt(stop.is_set()))

    @classmethod
    def for_costs_up_to(cls, most: float) -> Program:
        return cls(_unit(most, _COST_BITS))

    def add_columns(self, costs: Weights, entries: Any = None, most: Floats | int = 1) -> None:
        """`entries` has their values in the rows that are there."""
        count = len(costs)
        bounds = np.zeros(count), np.ones(count) * most
        empty = 0, np.zeros(count, dtype=np.int32), np.zeros(0, dtype=np.int32), np.zeros(0)
        matrix = empty if entries is None else _compressed(entries.tocsc())
        self._require(self._solver.addCols(count, costs / self._unit, *bounds, *matrix))

    def add_rows(self, rows: Any, demands: Floats) -> None:
        most = np.full(len(demands), inf)
        self._require(self._solver.addRows(len(demands), demands, most, *_compressed(rows)))

    def delete_rows(self, rows: Integers) -> None:
        self._require(self._solver.deleteRows(len(rows), rows.astype(np.int32)))

    def set_least(self, columns: Integers, least: float) -> None:
        bounds = np.full(len(columns), least, dtype=float), np.ones(len(columns))
        self._require(
            self._solver.changeColsBounds(len(columns), columns.astype(np.int32), *bounds)
        )

    def relaxed(self, clock: Clock) -> tuple[Floats, Floats] | None:
        """The best fractions and the prices of the rows, or None if time runs out."""
        if not self._run(clock):
            return None
        solution = self._solver.getSolution()
        return np.clip(solution.col_value, 0, 1), np.maximum(solution.row_dual, 0) * self._unit

    def whole(self, clock: Clock, start: Mask | None = None, nodes: int | None = None) -> Search:
        solver, found = self._solver, []
        columns = np.arange(solver.getNumCol(), dtype=np.int32)
        kinds = np.full(len(columns), int(self._highspy.HighsVarType.kInteger), dtype=np.uint8)
        self._require(solver.changeColsIntegrality(len(columns), columns, kinds))
        self.set(
            mip_rel_gap=0.0,
            mip_pscost_minreliable=0,
            **({} if nodes is None else {"mip_max_nodes": nodes}),
        )
        if start is not None:  # which leaves little to the solver's own guesses
            guesses = ("feasibility_jump", "rins", "rens", "root_reduced_cost")
            self.set(**{f"mip_heuristic_run_{name}": False for name in guesses})
            self._require(solver.setSolution(len(columns), columns, start.astype(float)))
        solver.cbMipImprovingSolution.subscribe(
            lambda event: found.append(np.array(event.data_out.mip_solution) > 0.5)
        )
        is_finished = self._run(clock)
        if not (solution := solver.getSolution()).value_valid:
            return Search(found, 0, False)
        found.append(np.array(solution.col_value) > 0.5)
        return Search(found, max(0, solver.getInfo().mip_dual_bound), is_finished)

    def set(self, **options: Any) -> None:
        for name, value in options.items():
            self._require(self._solver.setOptionValue(name, value))

    def _run(self, clock: Clock) -> bool:
        """Whether it is solved. HiGHS gets a thread of its own, so that this one hears Ctrl-C."""
        solver = self._solver
        self.set(time_limit=solver.getRunTime() + max(clock.left(), 1e-3))
        outcome: Future[Any] = Future()

        def work() -> None:
            try:
                outcome.set_result(solver.run())
            except Exception as error:
                outcome.set_exception(error)

        try:
            Thread(target=work, daemon=True).start()
            while not wait([outcome], 0.05).done:
                clock.tell()
        except BaseException:
            self._stop.set()
            wait([outcome], _SECONDS_TO_STOP)
            raise
        outcome.result()
        return bool(solver.getModelStatus() == self._highspy.HighsModelStatus.kOptimal)

    def _require(self, status: Any) -> None:
        if status == self._highspy.HighsStatus.kError:
            raise RuntimeError("HiGHS has refused a part of the program")


def cheapest(
    costs: Weights, rows: Any, demands: Floats, known: Mask, clock: Clock, nodes: int | None = None
) -> Search:
    """To 13 digits of the cost of the known solution."""
    unit = _unit(float(costs[known].sum(dtype=float)), _TOTAL_BITS)
    program = Program(unit)
    program.add_columns(costs)
    program.add_rows(rows, demands)
    search = program.whole(clock, known, nodes)
    return search._replace(bound=(search.bound - _DOUBT) * unit)


def _compressed(matrix: Any) -> tuple[Any, ...]:
    starts, indices = matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32)
    return matrix.nnz, starts, indices, matrix.data.astype(float)


def _unit(value: float, bits: int) -> float:
    """In which the value has so many bits before the point."""
    return 2.0 ** max(frexp(value)[1] - bits, -1000)
