"""Opens a table that goes with a graph, such as that of importance: a file or a frame."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from leancut._base.errors import FileError, InputError
from leancut._graph import AnyGraph
from leancut._graph.adapters.arrow import lack_of_parquet
from leancut._graph.adapters.frames import is_frame
from leancut._graph.adapters.row_keys import is_unnamed
from leancut._graph.geo_extra import is_geoframe

from .detect import is_geojson
from .formats import csv, geojson, gis, workbook
from .formats.zipped import open_source
from .options import Options
from .reader import within_memory
from .tables.header import SAMPLE_ROWS
from .tables.side_table import Cells, SideTable
from .tables.typed_names import is_vertex
from .text.rows import Syntax, Text, shown
from .text.sheets import cell_text, load_sheet
from .text.source import Source

if TYPE_CHECKING:
    from leancut._graph.layers.layer import Layer

_LAYER_ENDINGS = (".geojson", *(format.ending for format in gis.FORMATS.values()))


def is_table(given: Any) -> bool:
    return isinstance(given, str | os.PathLike) or is_frame(given)


def names_a_table(given: str) -> bool:
    """Rather than a column or an attribute."""
    endings = (".csv", ".tsv", ".txt", ".parquet", ".xlsx", *_LAYER_ENDINGS)
    return os.path.isfile(given) or given.lower().endswith(endings)  # noqa: PTH113 (any spelling)


def is_layer(given: Any) -> bool:
    """A GeoDataFrame, or the path of a file that has a layer's ending."""
    is_path = isinstance(given, str | os.PathLike)
    return os.fsdecode(given).lower().endswith(_LAYER_ENDINGS) if is_path else is_geoframe(given)


def open_table(
    given: Any,
    graph: AnyGraph,
    argument: str,
    *,
    columns: Sequence[str] | None = None,
    sheet: int | str | None = None,
    encoding: str | None = None,
) -> SideTable:
    """`argument` is the keyword or the flag that the table is given for."""
    if is_geoframe(given):
        from leancut._graph.layers.layer import Layer

        return SideTable(_of_layer(argument, Layer.of_geoframe(given)), graph, argument, columns)
    if is_frame(given):
        return SideTable(_of_frame(argument, given), graph, argument, columns)
    pick_sheet = f"pass {argument}-sheet" if argument.startswith("--") else "read one as a frame"
    with within_memory(given):
        source, _ = open_source(given, Options.checked(encoding=encoding), pick="unpack one")
        return SideTable(_of_file(source, graph, sheet, pick_sheet), graph, argument, columns)


def _of_file(source: Source, graph: AnyGraph, sheet: int | str | None, pick_sheet: str) -> Cells:
    if workbook.is_meant(source, None):
        name, rows = load_sheet(source, sheet, may_be_list=True, pick=pick_sheet)
        stored = {cell_text(value) for row in rows for value in row if isinstance(value, float)}
        notes = (f"read the sheet {shown(name)}",)
        return Cells(source.name, _numbered(rows, 1), True, stored=frozenset(stored), notes=notes)
    if format := gis.format_of(source, None):
        layer, _ = gis.layer_of(source, format, "Point", sheet, pick_sheet)
        return _of_layer(source.name, layer)
    if sheet:
        raise FileError(source.name, None, "this is no workbook, so it has no sheets")
    if source.is_parquet:
        return _of_parquet(source)
    text = source.text()
    if is_geojson(text):
        return _of_layer(source.name, geojson.layer_of(text))
    declared, start = csv.declaration(text)
    mark = declared or max(("\t", ";", ",", "|", ""), key=partial(_fitness, text, graph))
    fields = [(row.line, row.fields) for row in text.rows(Syntax("", mark), start)]
    return Cells(source.name, fields, points_may_group=mark == ";")


def _fitness(text: Text, graph: AnyGraph, delimiter: str) -> tuple[int, int]:
    """The right delimiter lays bare the vertices, whatever marks their names and numbers hold."""
    rows: list[list[str]] = []
    with suppress(FileError):
        rows += (row.fields for row in islice(text.rows(Syntax("", delimiter)), SAMPLE_ROWS))
    naming = sum(any(is_vertex(graph, field) for field in row) for row in rows)
    is_split = bool(delimiter) and sum(len(row) > 1 for row in rows)
    return (naming if delimiter or 2 * naming > len(rows) else 0), is_split


def _of_parquet(source: Source) -> Cells:
    if lack := lack_of_parquet():
        raise FileError(source.name, None, f"reading Parquet needs {lack}")
    from pyarrow import ArrowException, BufferReader, parquet

    try:
        file = parquet.ParquetFile(BufferReader(source.content()), page_checksum_verification=True)
        return _of_frame(source.name, file.read())
    except (ArrowException, OSError, UnicodeError) as error:
        raise FileError(source.name, None, f"cannot be read as Parquet: {error}") from None


def _of_layer(name: str, layer: Layer) -> Cells:
    """An index without a name only counts the features."""
    cells = _of_frame(name, layer.table)
    if cells.titles and cells.titles[1:] and not cells.titles[0]:
        cells = cells._replace(titles=cells.titles[1:], rows=[(at, r[1:]) for at, r in cells.rows])
    return cells._replace(layer=layer)


def _of_frame(name: str, frame: Any) -> Cells:
    """The index of pandas is a column, which has no title unless it has a name."""
    if hasattr(frame, "itertuples"):
        labels = [*frame.index.names, *frame.columns]
        flat = frame.reset_index(allow_duplicates=True).astype(object)
        rows = flat.where(flat.notna(), None).itertuples(index=False)
    else:
        try:
            import pyarrow
        except ImportError:
            raise InputError(f"{name} is read through pyarrow, in the extra 'parquet'") from None
        table = pyarrow.table(frame)
        labels = table.column_names
        rows = zip(*(column.to_pylist() for column in table.columns), strict=True)
    titles = ["" if is_unnamed(label) else str(label) for label in labels]
    return Cells(name, _numbered(rows, 0), titles=titles)


def _numbered(rows: Iterable[Iterable[Any]], first: int) -> list[tuple[int, list[str]]]:
    texts = enumerate((list(map(cell_text, row)) for row in rows), first)
    return [(line, fields) for line, fields in texts if any(fields)]
