"""From a path and options to a graph or a hypergraph."""

from __future__ import annotations

import os
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from leancut._base.errors import FileError, InputError
from leancut._base.messages import phrase
from leancut._base.public import public
from leancut._graph import Graph, Hypergraph, notes_of, with_notes
from leancut._graph.selection import Where

from .detect import detect_format, detect_hypergraph_format
from .formats import gis, parquet, saved_graph, workbook
from .formats.registry import FORMATS, HYPERGRAPH_FORMATS, Content, Format
from .formats.zipped import open_source
from .options import Options
from .tables.edge_table import read_table
from .text.rows import Text
from .text.source import Source

GRAPH_FORMATS = (*FORMATS, "parquet", "excel", *gis.FORMATS)


@public
def read_graph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    multigraph: bool | None = None,
    weight: bool | int | str | None = None,
    columns: Sequence[int | str] | None = None,
    index: int | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    two_way: bool | None = None,
    label: bool | int | str | None = None,
    sheet: int | str | None = None,
    attributes: str | Iterable[str] | None = None,
    copies: bool | int | str | None = None,
    where: Where | None = None,
    one_way: bool | int | str | None = None,
    edge_attributes: str | Iterable[str] | None = None,
    snap: float | None = None,
    layer: int | str | None = None,
) -> Graph:
    """Read a graph from a file. One that `Graph.save` wrote is read too.

    Parameters
    ----------
    path : str or path
        The file, or "-" for standard input. It may be compressed with gzip, bzip2 or xz, or lie
        in a zip archive.
    format : str, optional
        "edgelist", "csv", "parquet", "excel", "metis", "pace", "dimacs", "mtx", "graphml", "gml",
        "gexf", "json", "sif", "matpower", "pajek", "graph6", "sparse6", "geojson", "geopackage",
        "shapefile", "flatgeobuf", "epanet", "tntp", "sndlib" or "pandapower". By default it is told
        from the ending and the content.
    multigraph : bool, optional
        Whether repeated pairs are parallel edges. By default they are where the format states
        them. A table's rows are judged by their further columns and by how many have a reverse,
        and refused where those leave it open.
    weight : True, int or str, optional
        True for the format's own weights, or a table's column, or an edge attribute.
    columns : two names or numbers, optional
        The end columns of a table. Numbers count from 0.
    index : int, optional
        Which graph of a file or zip archive that holds several, from 0.
    header : bool, optional
        Whether a table has a header, where the file leaves it open.
    delimiter : str, optional
        The character between a table's cells, where the file leaves it open.
    encoding : str, optional
        That of a text without a byte-order mark, if it is not UTF-8 or Windows-1252.
    two_way : bool, optional
        Whether the file lists arcs, of which one and its reverse are one edge: two vertices get
        max(forward, backward) edges. It is the default for an export of OSMnx, and for the arcs
        of a format.
    label : True, int or str, optional
        The column or attribute that names the edges. Rows with different labels are parallel
        edges. True puts the file's own keys or row numbers into the tables of results.
    sheet : int or str, optional
        Which sheet of a workbook, by its name or from 0.
    attributes : str, or several, optional
        Vertex attributes to keep in `Graph.attributes`, from GraphML, GML, GEXF or JSON. A MATPOWER
        case has the columns of its buses, such as "Pd", and gives "demand" and "supply" unasked.
    copies : True, int or str, optional
        The column or attribute that says how many parallel edges each row stands for, each with
        the row's weight and label. True takes the format's own weights for that.
    where : mapping, optional
        From columns or edge attributes to the value, or the values, that a row must have, in any
        letter case. By default a row is left out if its in_service, active, status or BR_STATUS
        is false, and that column holds nothing but truth values. `{}` keeps every row.
    one_way : bool, int or str, optional
        The column or attribute that marks the edges that lead only from their first end to their
        second. True pairs arcs as `two_way` does, and takes those without a reverse. False takes
        none. By default they are the arcs whose `oneway` is true, and those without a reverse in a
        table of arcs that has further columns.
    edge_attributes : str, or several, optional
        Columns or edge attributes to keep in `Graph.edge_attributes`, such as the one that `groups`
        names.
    snap : float, optional
        Join the ends of a layer's lines to other lines within this distance: in metres, or without
        a coordinate system in the map's units. Columns that name the ends are ignored.
    layer : int or str, optional
        Which layer of a GeoPackage, by its name or from 0. By default, the only one of lines.

    Returns
    -------
    Graph
        Its `notes` say how the file was read.

    Raises
    ------
    FileError
        With the line and the cause, for a file that is missing, damaged or ambiguous, and for an
        option that does not apply to it.
    """
    options = Options.checked(
        multigraph=multigraph,
        weight=weight,
        columns=columns,
        index=index,
        header=header,
        delimiter=delimiter,
        encoding=encoding,
        two_way=two_way,
        label=label,
        sheet=sheet,
        attributes=attributes,
        copies=copies,
        where=where,
        one_way=one_way,
        edge_attributes=edge_attributes,
        snap=snap,
        layer=layer,
    )
    check_format(format, GRAPH_FORMATS)
    with within_memory(path):
        source, options = open_source(path, options)
        graph = _read(source, format, options)
    return with_notes(graph, (*notes_of(graph), *source.notes)) if source.notes else graph


def _read(source: Source, format: str | None, options: Options) -> Graph:
    if parquet.is_meant(source, format):
        return parquet.read(source, options)
    if saved_graph.is_meant(source, format):
        return saved_graph.read(source, options)
    if workbook.is_meant(source, format):
        return workbook.read(source, options, read_table)
    if found := gis.format_of(source, format):
        return gis.read(source, found, options)
    text = source.text()
    return read_text(text, format or detect_format(text, options), options, FORMATS)


@public
def read_hypergraph(
    path: str | os.PathLike[str],
    format: str | None = None,
    *,
    weight: bool | str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Hypergraph:
    """Read a hypergraph from a file.

    Parameters
    ----------
    path : str or path
        The file, or "-" for standard input. It may be compressed with gzip, bzip2 or xz, or lie
        in a zip archive.
    format : {"hmetis", "hyperedges"}, optional
        The second has the names of one hyperedge a line. By default a file that ends in .hgr is
        hMETIS, and any other is a list of hyperedges, unless it could be hMETIS too.
    weight : bool, optional
        Whether to read the hyperedge weights of an hMETIS file.
    delimiter : str, optional
        The character between the names of a list, where the file leaves it open.
    encoding : str, optional
        That of a text without a byte-order mark, if it is not UTF-8 or Windows-1252.

    Returns
    -------
    Hypergraph
        Its `notes` say how the file was read.

    Raises
    ------
    FileError
        With the line and the cause, for a file that is missing, damaged or ambiguous, and for an
        option that does not apply to it.
    """
    options = Options.checked(weight=weight, delimiter=delimiter, encoding=encoding)
    check_format(format, HYPERGRAPH_FORMATS)
    with within_memory(path):
        source, options = open_source(path, options)
        text = source.text()
        format = format or detect_hypergraph_format(text, options)
        nets = read_text(text, format, options, HYPERGRAPH_FORMATS)
    return with_notes(nets, (*notes_of(nets), *source.notes))


def read_text(
    text: Text, format: str, options: Options, formats: Mapping[str, Format[Content]]
) -> Content:
    options.require(formats[format].options, text.path, format)
    return formats[format].read(text, options)


def check_format(format: object, names: Collection[str]) -> None:
    if format is not None and not (isinstance(format, str) and format in names):
        raise InputError(phrase("{format} must be one of {}, not {!r}", ", ".join(names), format))


@contextmanager
def within_memory(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise FileError(os.fsdecode(path), None, "the file does not fit into memory") from None
