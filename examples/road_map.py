"""Writes an invented road map of a million junctions in PACE format: road_map.py OUT."""

import sys

import numpy as np

SIDE = 1000


def roads() -> np.ndarray:
    """A grid that is nearly whole in the towns and patchy in the country, with a few diagonals."""
    rng = np.random.default_rng(0)
    at = np.arange(SIDE * SIDE).reshape(SIDE, SIDE)
    wave = np.sin(np.arange(SIDE) / 20)
    town = np.outer(wave, wave).ravel() ** 2
    kept = []
    for start, end, share in (
        (at[:, :-1], at[:, 1:], 0.62 + 0.38 * town),
        (at[:-1], at[1:], 0.62 + 0.38 * town),
        (at[:-1, :-1], at[1:, 1:], 0.1 * town),
    ):
        edges = np.column_stack([start.ravel(), end.ravel()])
        kept.append(edges[rng.random(len(edges)) < share[edges[:, 0]]])
    return np.concatenate(kept)


if __name__ == "__main__":
    edges = roads()
    np.savetxt(sys.argv[1], edges + 1, "%d", header=f"p tw {SIDE**2} {len(edges)}", comments="")
