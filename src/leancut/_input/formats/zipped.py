"""Finds the graph in a zip archive, among the readmes and licences that come with it."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from pathlib import PurePosixPath

from leancut._base.errors import FileError
from leancut._base.messages import phrase
from leancut._base.wording import listing

from ..options import Options
from ..text.archive import Archive
from ..text.compression import ending_of
from ..text.source import Source
from . import gis, workbook
from .registry import FORMATS, HYPERGRAPH_FORMATS

_GRAPH_ENDINGS = {
    *(ending for format in FORMATS.values() for ending in format.endings),
    *(ending for format in HYPERGRAPH_FORMATS.values() for ending in format.endings),
    ".parquet",
    *(format.ending for format in gis.FORMATS.values()),
    *workbook.ENDINGS,
}
_LITTER = re.compile(
    r"""(?:^|[/\\]) (?: __MACOSX | \.[^./\\] | ~\$ | (?:thumbs\.db|desktop\.ini)$
    | (?:read_?me|licen[cs]e|metadata|datapackage|manifest)\.\w+$ )""",
    re.VERBOSE | re.IGNORECASE,
)
_DOCUMENT = re.compile(
    r"""read[ _-]?me | (?<![a-z])licen[cs]e(?![a-z]) | ^meta\.
    | ^(?:copying|copyright|changelog|changes|notice|about|info|notes)(?:\.txt)?$
    | ^(?:authors|citation)$
    | \.(?:md|rst|pdf|html?|rtf|docx?|odt|tex|bib|cff|png|jpe?g|gif|svg|py|r|sh|ipynb|ya?ml)$""",
    re.VERBOSE | re.IGNORECASE,
)
_OF_SHAPEFILES = re.compile(r"(.*?)\.(?:shx|dbf|prj|cpg|qpj|qmd|qml|qix|sb[nx]|shp\.xml)", re.I)
_WORD = re.compile(rb"[a-z]+[.,:;]?")
_MOST_LISTED = 20
_PICK = phrase("pick with {index}")


def open_source(
    path: str | os.PathLike[str], options: Options, pick: str = _PICK
) -> tuple[Source, Options]:
    """The file, or the graph in it if it is an archive. And the options that are left for that.

    `pick` tells the user how to choose among several files.
    """
    source = Source(path, options.encoding)
    if not source.is_zip or source.is_saved or (archive := Archive(source)).is_workbook:
        return source, options
    names = _graph_files(archive)
    if not names:
        others = listing(map(repr, sorted(archive.sizes)[:_MOST_LISTED]), len(archive.sizes))
        cause = f"the zip archive holds no graph, only: {others}"
        raise FileError(source.name, None, cause if archive.sizes else "the zip archive is empty")
    name = names[0]
    if len(names) > 1:
        if options.index is None or options.index >= len(names):
            cause = f"the zip archive holds {len(names):,} files that may be graphs"
            raise FileError(source.name, None, phrase("{}: {}, {}", cause, pick, _numbered(names)))
        name, options = names[options.index], replace(options, index=None)
    return Source(path, options.encoding, archive.member(name)), options


def _graph_files(archive: Archive) -> list[str]:
    """A file that may be a graph is never passed over for another, as for a table of the nodes."""
    names = sorted(n for n, size in archive.sizes.items() if size and not _LITTER.search(n))
    shapefiles = {name[:-4] for name in names if name.lower().endswith(".shp")}
    names = [
        n for n in names if not ((part := _OF_SHAPEFILES.fullmatch(n)) and part[1] in shapefiles)
    ]
    sure = {name for name in names if ending_of(name) in _GRAPH_ENDINGS}
    names = [n for n in names if n in sure or not _DOCUMENT.search(PurePosixPath(n).name)]
    if not 1 < len(names) <= _MOST_LISTED:
        return names
    return [name for name in names if name in sure or not _is_prose(archive, name)] or names


def _is_prose(archive: Archive, name: str) -> bool:
    """Whether most of the file's start, comments aside, is in lines of several small words."""
    start = next(archive.member(name).blocks, b"")[: 1 << 16]
    lines = [line for line in start.splitlines() if not line.startswith((b"#", b"%"))]
    sentences = [
        line
        for line in lines
        if b"\t" not in line and sum(bool(_WORD.fullmatch(word)) for word in line.split()) > 3
    ]
    return 2 * sum(map(len, sentences)) > sum(map(len, lines))


def _numbered(names: list[str]) -> str:
    return listing((f"{at} {name!r}" for at, name in enumerate(names[:_MOST_LISTED])), len(names))
