"""pandas, which reads a table, and numbers its ids only if asked to."""

from __future__ import annotations

import pandas as pd

from ..answers import Answer, Integers


def read(n: int, edges: Integers, path: str, separator: str) -> pd.DataFrame:
    return pd.read_csv(path, sep=separator, header=None)


def read_and_number(
    n: int, edges: Integers, path: str, separator: str
) -> tuple[Integers, Integers]:
    """The ids get numbers in the order of the file. Repeated pairs are not looked for."""
    return pd.factorize(read(n, edges, path, separator).to_numpy().ravel("K"))


def plain(result: pd.DataFrame | tuple[Integers, Integers]) -> Answer:
    if isinstance(result, tuple):
        numbers, ids = result
        return int(ids[numbers].sum())
    return int(result.to_numpy().sum())
