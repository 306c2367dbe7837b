"""What is left to do and to say once the names in a text table are known."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace
from itertools import filterfalse, islice

from leancut._graph import Names

from ..batch import Batch
from ..text.fields import is_number, is_plain_integer
from ..text.packed_names import unpacked
from ..text.rows import shown

# What a spreadsheet would take for a formula. Apostrophes in front count too, so that taking away
# the one that guards a name always gives the name back.
FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
_INTEGER_LINE = re.compile(r"^(?:0|-?[1-9][0-9]*)$", re.MULTILINE)


def unguarded(name: str) -> str:
    return name[1:] if name.startswith("'") and FORMULA.match(name) else name


def _needs_guard(name: str) -> bool:
    return not name.startswith("'") and bool(FORMULA.match(name))


def with_final_names(batch: Batch) -> Batch:
    typed = unpacked(batch.names)
    names, labels = _unguarded_names(typed), batch.labels
    notes = (
        ["dropped the apostrophe that keeps a name from being a formula"]
        if names is not typed
        else []
    )
    if labels is not None and labels.names is not None:
        labels = labels.renamed(_unguarded_names(labels.names))
    return replace(
        batch, names=names, labels=labels, notes=(*batch.notes, *notes, *notes_on_text(names))
    )


def _unguarded_names(names: Names) -> Names:
    """A writer that guards names guards all of them."""
    if names and isinstance(names[0], str) and "'" in "".join(names):
        bare = tuple(map(unguarded, names))
        if bare != tuple(names) and not any(map(_needs_guard, names)):
            return Names(bare)
    return names


def notes_on_text(names: Names) -> list[str]:
    """Names stay as typed, so point out what may be a slip: a footer, or two spellings."""
    if not names or not isinstance(names[0], str):
        return []
    notes, listed = [], "\n".join(names)
    mostly_integers = 2 * len(_INTEGER_LINE.findall(listed)) >= len(names)
    if mostly_integers or all(map(is_number, names)):
        for stray in islice(filterfalse(is_plain_integer, names), 1):
            notes.append(f"names kept as text, as {shown(stray)} is no plain integer")
    looks = unicodedata.normalize("NFKC", listed).casefold()
    if looks != listed:
        seen: dict[str, str] = {}
        for name, look in zip(names, looks.split("\n"), strict=False):
            if (twin := seen.setdefault(look, name)) != name:
                return [*notes, f"{shown(twin)} and {shown(name)} look alike but are two vertices"]
    return notes
