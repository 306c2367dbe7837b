"""The tables of formats."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Generic, NamedTuple, TypeVar

from leancut._graph import Graph, Hypergraph

from ..options import BY_COLUMN, Options
from ..text.rows import Text
from . import (
    csv,
    dimacs,
    edgelist,
    epanet,
    geojson,
    gexf,
    gis,
    gml,
    graphml,
    hmetis,
    hyperedges,
    json_graph,
    matpower,
    metis,
    mtx,
    nauty,
    pace,
    pajek,
    pandapower,
    sif,
    sndlib,
    tntp,
)

Content = TypeVar("Content", Graph, Hypergraph)


class Format(NamedTuple, Generic[Content]):
    read: Callable[[Text, Options], Content]
    endings: tuple[str, ...]
    options: tuple[str, ...]  # those that apply, beside `multigraph`


_VALUES = ("weight", "copies")
_TABLE = (*BY_COLUMN, "columns", "header")
_RECORDS = (*BY_COLUMN, "attributes")

FORMATS: Mapping[str, Format[Graph]] = MappingProxyType(
    {
        "edgelist": Format(edgelist.read, (".edgelist", ".edges", ".el", ".konect"), _TABLE),
        "csv": Format(csv.read, (".csv", ".tsv", ".tab"), (*_TABLE, "delimiter")),
        "metis": Format(metis.read, (".graph", ".metis", ".mgraph"), _VALUES),
        "pace": Format(pace.read, (".gr",), ("two_way",)),
        "dimacs": Format(dimacs.read, (".dimacs", ".col", ".clq"), (*_VALUES, "two_way")),
        "mtx": Format(mtx.read, (".mtx", ".mm"), (*_VALUES, "two_way")),
        "graphml": Format(graphml.read, (".graphml", ".graphmlz"), (*_RECORDS, "index")),
        "gml": Format(gml.read, (".gml",), (*_RECORDS, "index")),
        "gexf": Format(gexf.read, (".gexf",), _RECORDS),
        "json": Format(json_graph.read, (".json", ".cyjs"), _RECORDS),
        "sif": Format(sif.read, (".sif",), ("two_way", "label")),
        "matpower": Format(matpower.read, (".m",), ("weight", "label", "attributes", "where")),
        "geojson": Format(geojson.read, (".geojson",), gis.OPTIONS),
        "epanet": Format(epanet.read, (".inp",), _RECORDS),
        "tntp": Format(tntp.read, (".tntp",), _RECORDS),
        "sndlib": Format(sndlib.read, (), _RECORDS),
        "pandapower": Format(pandapower.read, (), _RECORDS),
        "pajek": Format(pajek.read, (".net", ".paj", ".pajek"), (*_VALUES, "index", "two_way")),
        "graph6": Format(nauty.read, (".g6", ".graph6"), ("index",)),
        "sparse6": Format(nauty.read, (".s6", ".sparse6"), ("index",)),
    }
)

HYPERGRAPH_FORMATS: Mapping[str, Format[Hypergraph]] = MappingProxyType(
    {
        "hmetis": Format(hmetis.read, (".hgr",), ("weight",)),
        "hyperedges": Format(hyperedges.read, (), ("delimiter",)),
    }
)
