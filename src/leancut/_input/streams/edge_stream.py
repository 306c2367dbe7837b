"""The edges of one graph, to be read once."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from leancut._base.errors import FileError, InputError, InputTypeError
from leancut._base.messages import phrase
from leancut._base.public import public
from leancut._graph import Graph, notes_of, with_notes
from leancut._graph.adapters.frames import is_frame, refuse_twins
from leancut._graph.repeats import NeedsAllRowsError
from leancut._graph.selection import Where

from ..batch import Batch, Origin
from ..options import Options
from ..reader import GRAPH_FORMATS, check_format
from ..tables.name_cleanup import with_final_names
from ..text.source import name_of
from . import dask_workers
from .chunks import batches_of, recognise
from .file_batches import files_of, read_batches
from .shared_header import options_by_file
from .sieve import Sieve

Path = str | os.PathLike[str]

_USED_UP = "the stream has been read: make a new one for each job"
_READ_AGAIN = phrase(
    "read twice and held whole, as a pair repeats: "
    "say with {multigraph} or {two_way} what that means"
)


@public
class EdgeStream:
    """A graph whose edges come in chunks. A job with a k keeps only O(kn) of them.

    The jobs also take chunks as they are; this class adds the options. `stream_edges` returns one
    for files. It is only for a job to read: it has no attributes, no `len()` and no iteration. One
    that is made of an iterator can be read once.

    Parameters
    ----------
    chunks : Dask DataFrame or iterable
        Edge arrays, lists of pairs, data frames or `Graph` objects.
    multigraph : bool, optional
        Whether repeated pairs are parallel edges, within a chunk or across two.
    weight : True, int or str, optional
        The column of weights in data frames.
    columns : two names or numbers, optional
        Their end columns.
    two_way : bool, optional
        Whether an arc and its reverse are one edge, within a chunk or across two.
    label : True, int or str, optional
        The column that names the edges in data frames, as for `Graph`.
    copies : True, int or str, optional
        The column that says how many parallel edges each row of a data frame stands for.
    where : mapping, optional
        The values that the rows of data frames must have, as for `Graph`.
    one_way, edge_attributes : optional
        As for `read_graph`.

    Raises
    ------
    LeancutError
        From the job: for a bad chunk, and for an iterator that was used before.

    See Also
    --------
    stream_edges : The same for files, and what a stream costs.
    sparsify : Keeps what several jobs need of a stream.

    Examples
    --------
    >>> chunks = ([("a", "b"), ("b", "c")], [("b", "a")])
    >>> len(k_edge_components(EdgeStream(chunks), 2))
    3
    >>> len(k_edge_components(EdgeStream(chunks, multigraph=True), 2))
    2
    """

    def __init__(
        self,
        chunks: Iterable[Any],
        *,
        multigraph: bool | None = None,
        weight: bool | int | str | None = None,
        columns: Sequence[int | str] | None = None,
        two_way: bool | None = None,
        label: bool | int | str | None = None,
        copies: bool | int | str | None = None,
        where: Where | None = None,
        one_way: bool | int | str | None = None,
        edge_attributes: str | Iterable[str] | None = None,
    ) -> None:
        options = Options.checked(
            multigraph=multigraph,
            weight=weight,
            columns=columns,
            two_way=two_way,
            label=label,
            copies=copies,
            where=where,
            one_way=one_way,
            edge_attributes=edge_attributes,
        )
        self._options = options
        self._files: str | None = None  # how an error names them
        self._reads_once, self._was_read = isinstance(chunks, Iterator), False
        self._can_go_back = isinstance(chunks, Sequence) or dask_workers.is_dask_frame(chunks)
        self._gather: Callable[[Sieve], Batch]
        if dask_workers.is_dask_frame(chunks):
            self._gather = partial(dask_workers.gather_frame, chunks, options)
        elif isinstance(chunks, str | bytes) or is_frame(chunks) or not hasattr(chunks, "__iter__"):
            raise InputTypeError(
                f"chunks must be an iterable of chunks, not a {type(chunks).__name__}; "
                "for files, call stream_edges"
            )
        else:
            self._gather = lambda sieve: sieve.gather(batches_of(chunks, options))

    def _graph(self, k: float | None, mixed: bool) -> Graph:
        """A subgraph with the same cuts of size < k. Without a k, the whole graph."""
        if self._reads_once and self._was_read:
            raise InputError(_USED_UP)
        self._was_read = True
        try:
            return self._read(k, mixed)
        except InputError as error:
            if self._files is None or isinstance(error, FileError):
                raise
            raise FileError(self._files, None, error.message) from None

    def _read(self, k: float | None, mixed: bool) -> Graph:
        try:
            return _finish(self._gather(Sieve(k, self._options, mixed)))
        except NeedsAllRowsError as error:
            if not self._can_go_back:
                raise InputError(error.message) from None
        graph = _finish(self._gather(Sieve(None, self._options, mixed, sends_cells=True)))
        return graph if k is None else with_notes(graph, (*notes_of(graph), _READ_AGAIN))


def _finish(batch: Batch) -> Graph:
    if Origin.FRAME in batch.origin:
        refuse_twins(batch.names)
    if Origin.TYPED in batch.origin:
        batch = with_final_names(batch)
    return batch.with_declared_vertices().graph()


@public
def stream_edges(
    paths: Path | Sequence[Path],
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
    copies: bool | int | str | None = None,
    where: Where | None = None,
    one_way: bool | int | str | None = None,
    edge_attributes: str | Iterable[str] | None = None,
    snap: float | None = None,
    layer: int | str | None = None,
    dask: bool = False,
) -> EdgeStream:
    """The edges of one or more files, for a job to read a batch at a time.

    Edge lists, CSV and Parquet are streamed, and any other file is read whole.

    Parameters
    ----------
    paths : path or list of paths
        A folder stands for the Parquet files in it, and "-" for standard input.
    format, multigraph, weight, columns, index, header, delimiter, encoding : optional
        As for `read_graph`.
    two_way, label, sheet, copies, where, one_way, edge_attributes, snap, layer : optional
        Likewise.
    dask : bool, default False
        Whether Dask's workers read the files, which they must find under the same paths.

    Returns
    -------
    EdgeStream
        For a job to read.

    Raises
    ------
    FileError
        From the job, as from `read_graph`.

    See Also
    --------
    read_graph : Reads a file whole.
    EdgeStream : The same for chunks in memory, or a Dask DataFrame.
    sparsify : Keeps what several jobs need of a stream.

    Notes
    -----
    A job with a k thins the edges out as they pass, to the sparse certificate of Nagamochi and
    Ibaraki [1]_. It takes time about in proportion to the files, and memory for O(kn) edges and one
    batch. Terminals and vertex cuts between two vertices keep up to k²n edges of a multigraph, and
    weights below 1 void the bound.

    A job without a k holds every edge. So do those that need more than the small cuts, such as
    `k_edge_subgraphs`, `cohesive_blocks`, `FailureOracle`, `augment`, `report` and `verify`. A
    table whose repeated pairs need all its rows to be judged is read again and held whole, unless
    `multigraph` or `two_way` says what they mean.

    References
    ----------
    .. [1] H. Nagamochi and T. Ibaraki, "A Linear-Time Algorithm for Finding a Sparse k-Connected
       Spanning Subgraph of a k-Connected Graph", Algorithmica 7, 1992.

    Examples
    --------
    >>> sparsify(stream_edges("examples/fibre.csv"), 1).m
    15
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
        copies=copies,
        where=where,
        one_way=one_way,
        edge_attributes=edge_attributes,
        snap=snap,
        layer=layer,
    )
    check_format(format, GRAPH_FORMATS)
    listed = [paths] if isinstance(paths, str | os.PathLike) else paths
    if not isinstance(listed, Iterable) or not (listed := list(listed)):
        raise InputTypeError(f"paths must be a path or a list of some, not {paths!r}")
    files = [file for path in listed for file in files_of(path)]
    if files.count("-") > (not dask):
        raise InputError("standard input can be read only once, and not by Dask's workers")

    options = replace(options, is_one_of_several=len(files) > 1)
    each = list(zip(files, options_by_file(files, format, options), strict=True))

    def read_here(sieve: Sieve) -> Batch:
        return sieve.gather(
            batch.within(repr(name_of(file)) if files[1:] else "")
            for file, own in each
            for batch in read_batches(file, format, own)
        )

    stream = EdgeStream(())
    stream._options = options
    stream._gather = partial(dask_workers.gather_files, each, format) if dask else read_here
    stream._files = name_of(files[0])
    if len(files) > 1:
        stream._files += f" or one of {len(files) - 1:,} more"
    stream._reads_once = "-" in files
    stream._can_go_back = all(map(os.path.isfile, files)) and "-" not in files  # a pipe cannot
    return stream


def gathered(source: Any, k: float | None, mixed: bool) -> Graph:
    """What comes in chunks, thinned out as by `EdgeStream`, and anything else through `Graph`."""
    if inspect.isgenerator(source) and inspect.getgeneratorstate(source) == inspect.GEN_CLOSED:
        raise InputError(_USED_UP)
    chunked, source = recognise(source)
    if chunked or dask_workers.is_dask_frame(source):
        source = EdgeStream(source)
    return source._graph(k, mixed) if isinstance(source, EdgeStream) else Graph(source)
