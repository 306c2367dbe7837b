"""The part on risk: how often something is cut off, who is hit most, and what to protect."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR

import numpy as np

from leancut._subjects.failures.results.failed import Failed
from leancut._subjects.risk.results.estimate import Estimate
from leancut._subjects.risk.results.risk import HOURS_A_YEAR, Risk

from . import wording
from .figures import figure
from .network import Network

_ROWS = 8
_DIGITS = 3


def risk_tile(network: Network, risk: Risk) -> str:
    loss = _amount(network, risk.expected_loss)
    return wording.tile(loss, "cut off on average, by the given probabilities")


def risk_section(network: Network, risk: Risk) -> str:
    chance, loss = risk.probability, risk.expected_loss
    share, hours = _spelled(chance, 100), _spelled(chance, HOURS_A_YEAR)
    html = (
        f'<p class="lead">Something is cut off <b>{share}% of the time</b>, or {hours} hours a '
        f"year. Averaged over the year, the loss is <b>{_amount(network, loss)}</b>.</p>"
        '<p class="aside">Failures are taken to be independent, and any number may coincide. '
        f"The share of the time {_basis(chance, 100)}. The average loss {_basis(loss, 1)}.</p>"
    )
    estimated = "" if loss.exact else " <small>estimates without bounds</small>"
    tables = {
        "Out of service longest": _worst_served(network, risk),
        "Most worth protecting": _savings(network, risk),
    }
    parts = (
        f"<div><h3>{title}{estimated}</h3>{table}</div>" for title, table in tables.items() if table
    )
    return f'{html}<div class="columns even">{"".join(parts)}</div>'


def _spelled(estimate: Estimate, factor: float) -> str:
    """Wide bounds stand in place of the value."""
    if estimate.high - estimate.low > 0.1 * estimate.value:
        return _bounds(estimate, factor)
    return ("" if estimate.exact else "about ") + figure(factor * estimate.value, _DIGITS)


def _amount(network: Network, estimate: Estimate) -> str:
    return wording.quantity(network, estimate.value, _spelled(estimate, 1))


def _bounds(estimate: Estimate, factor: float) -> str:
    low = figure(factor * estimate.low, _DIGITS, ROUND_FLOOR)
    return f"{low} to {figure(factor * estimate.high, _DIGITS, ROUND_CEILING)}"


def _basis(estimate: Estimate, factor: float) -> str:
    if estimate.exact:
        return "is exact"
    how = "by proof" if estimate.confidence == 1 else "with 99% confidence"
    return f"is {_bounds(estimate, factor)}{'%' * (factor == 100)} {how}"


def _worst_served(network: Network, risk: Risk) -> str:
    down = risk.unavailability.array
    hit = np.flatnonzero((down > 0) & network.is_served & (network.worth > 0))
    hit = hit[np.argsort(-down[hit], kind="stable")[:_ROWS]].astype(np.int32)
    rows = [[wording.nodes(network, v, 1), _duration(down[v].item())] for v in hit[:, None]]
    return wording.table("figures", ["Node", "In a year"], rows) if rows else ""


def _savings(network: Network, risk: Risk) -> str:
    savings, rows = risk.savings, []
    saved = np.concatenate([savings.of_edges, savings.of_vertices, savings.of_groups])
    for element in np.argsort(-saved, kind="stable")[:_ROWS, None]:
        if (gain := saved[element].item()) > 0 and risk.expected_loss.value:
            name = wording.failing(network, Failed.of_elements(network.graph, element))
            rows.append([name, f"{figure(min(100, 100 * gain / risk.expected_loss.value), 2)}%"])
    return wording.table("figures", ["If this never failed", "Less loss"], rows) if rows else ""


def _duration(share: float) -> str:
    if (hours := share * HOURS_A_YEAR) >= 2:
        return f"{figure(hours, _DIGITS)} hours"
    return f"{figure(60 * hours, _DIGITS)} minutes"
