"""Puts tables into a Markdown page, between `<!-- table:NAME -->` and `<!-- /table:NAME -->`."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path


def update(page: Path, tables: Mapping[str, str]) -> list[str]:
    """Replace the tables that the page has markers for, and return their names."""
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    replaced = []
    for name, table in tables.items():
        before, opening, rest = text.partition(f"<!-- table:{name} -->")
        _, closing, after = rest.partition(f"<!-- /table:{name} -->")
        if closing:
            text = f"{before}{opening}\n\n{table}\n\n{closing}{after}"
            replaced.append(name)
    if replaced:
        page.write_text(text, encoding="utf-8")
    return replaced
