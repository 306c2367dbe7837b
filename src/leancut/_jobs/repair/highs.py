"""Linear and integer programs that cover rows with columns of 0 to 1, solved by SciPy's HiGHS."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future, wait
from importlib import import_module
from math import inf
from threading import Thread
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._errors import InputError
from ..._progress import report

Floats = NDArray[np.float64]


def scipy_module(name: str, purpose: str) -> Any:
    try:
        return import_module(f"scipy.{name}")
    except ImportError:
        raise InputError(f"{purpose} needs SciPy: install leancut with the extra 'scipy'") from None


def relaxed(
    costs: Floats, rows: Any, demands: Floats, deadline: float
) -> tuple[Floats, Floats] | None:
    """The best fractions and the prices of the rows, or None if time runs out."""
    optimize = scipy_module("optimize", "a choice among candidates")
    options = _within(deadline)
    found = _patiently(
        lambda: optimize.linprog(costs, -_narrow(rows), -demands, bounds=(0, 1), options=options)
    )
    return (found.x, np.maximum(-found.ineqlin.marginals, 0)) if found.status == 0 else None


def whole(
    costs: Floats, rows: Any, demands: Floats, deadline: float
) -> tuple[Floats | None, float, bool]:
    """The best columns that were found, a bound on their cost, and whether they are the best."""
    optimize = scipy_module("optimize", "a choice among candidates")
    arguments = {
        "integrality": 1,
        "bounds": optimize.Bounds(0, 1),
        "constraints": optimize.LinearConstraint(_narrow(rows), demands),
        "options": {"mip_rel_gap": 0, **_within(deadline)},
    }
    found = _patiently(lambda: optimize.milp(costs, **arguments))
    return found.x, found.mip_dual_bound or 0, found.status == 0


def _narrow(rows: Any) -> Any:
    """Older releases of SciPy pass only 32-bit indices on to HiGHS."""
    places = rows.indices.astype(np.int32), rows.indptr.astype(np.int32)
    return type(rows)((rows.data, *places), shape=rows.shape)


def _within(deadline: float) -> dict[str, float]:
    return {} if deadline == inf else {"time_limit": max(deadline - monotonic(), 1e-3)}


def _patiently(solve: Callable[[], Any]) -> Any:
    """HiGHS hears no Ctrl-C, so it gets a thread of its own, which is left behind in that case."""
    outcome: Future[Any] = Future()

    def work() -> None:
        try:
            outcome.set_result(solve())
        except Exception as error:
            outcome.set_exception(error)

    Thread(target=work, daemon=True).start()
    while not wait([outcome], 0.05).done:
        report("choosing among the candidates", 0, 0)
    return outcome.result()
