"""Renews the tables of a Markdown page, between `<!-- table:NAME -->` and `<!-- /table:NAME -->`.

A table there is an excerpt: it keeps its rows and columns. Where there is none, it gets them all.
"""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

# The columns that say which row it is.
KEYS = {
    "Job",
    "Function",
    "Weights",
    "Graph",
    "Hypergraph",
    "File",
    "Source",
    "Vertices",
    "Edges",
    "Lines",
}


def update(page: Path, tables: Mapping[str, str]) -> list[str]:
    """Renew the tables that the page has markers for, and return their names."""
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    renewed = []
    for name, table in tables.items():
        before, opening, rest = text.partition(f"<!-- table:{name} -->")
        old, closing, after = rest.partition(f"<!-- /table:{name} -->")
        if closing:
            new = _excerpt(old.strip(), table) if "|" in old else table
            text = f"{before}{opening}\n{new}\n{closing}{after}"
            renewed.append(name)
    if renewed:
        page.write_text(text, encoding="utf-8")
    return renewed


def _excerpt(old: str, table: str) -> str:
    """A row that was not measured stays as it is."""
    measured, lines = _rows(table), old.splitlines()[:2]
    for row in _rows(old):
        keys = KEYS & row.keys()
        same = (new for new in measured if all(new[key] == row[key] for key in keys))
        new = next(same, row)
        lines.append(
            f"| {' | '.join(new.get(title, row[title]) for title in row)} |".replace("|  ", "| ")
        )
    return "\n".join(lines)


def _rows(table: str) -> list[dict[str, str]]:
    lines = (line for line in table.splitlines() if line.startswith("|"))
    header, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    return [dict(zip(header, row, strict=True)) for row in rows]
