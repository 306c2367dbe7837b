"""The table that every graph and result offers, as such and as the features of a map."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from leancut._base.errors import InputError, InputTypeError

from .columns import Table, arrow_table, pandas_frame
from .features import Features, MappedGraph
from .geo_extra import require_geo

MOST_ROWS = 50_000_000  # of a table of cuts, unless a limit asks for more


class Tabular:
    def table(self) -> Table:
        """The columns behind `to_pandas`, `to_arrow`, CSV and Parquet."""
        raise NotImplementedError

    def tables(self) -> Iterator[Table]:
        """The same rows in one batch or more, for a writer."""
        yield self.table()

    def features(self, graph: MappedGraph) -> Features:
        """What a map shows: by default each row of the table, with its edges and vertices."""
        return Features.of_rows(graph, self.table())

    def to_pandas(self) -> Any:
        """The table, with the columns that the command line writes as CSV.

        Returns
        -------
        pandas.DataFrame
            Names keep their types. Integers with empty cells among them are of the type Int64.

        Raises
        ------
        InputError
            If pandas is not installed.
        """
        return pandas_frame(self.table())

    def to_arrow(self) -> Any:
        """The table, with the columns that the command line writes as CSV.

        Returns
        -------
        pyarrow.Table
            Names are integers if all are, and else text. An empty cell is null.

        Raises
        ------
        InputError
            If pyarrow is not installed, or if two names have the same text, like 1 and "1".
        """
        return arrow_table(self.table())

    def to_geopandas(self, graph: MappedGraph = None) -> Any:
        """The features that the command line writes as GeoJSON, in the graph's coordinate system.

        Parameters
        ----------
        graph : Graph, optional
            The graph that the job was given. A result that has a `graph` needs none.

        Returns
        -------
        geopandas.GeoDataFrame
            The table, with the lines of each row's edges and the points of its vertices.

        Raises
        ------
        InputError
            If the extra `geo` is not installed, or the graph has no coordinates.
        """
        require_geo("a map")
        from .layers.geoframe import geoframe

        own: Any = getattr(self, "graph", self)
        if graph is not None and getattr(own, "positions", None) is None:
            own = graph
        if not (hasattr(own, "names") and hasattr(own, "m")):
            raise InputTypeError("this result needs its map: pass the Graph that the job was given")
        require_coordinates(own)
        return geoframe(own, self.features(own))


def require_coordinates(graph: object) -> None:
    if getattr(graph, "positions", None) is None:
        raise InputError("the network has no coordinates, so it cannot be put on a map")
