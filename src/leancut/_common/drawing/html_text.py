"""Names and numbers as a page shows them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import escape

from leancut._base.wording import clipped
from leancut._graph import AnyGraph, Graph

# Controls and lone surrogates cannot be shown, and bidi controls would reorder the text nearby.
_UNSHOWABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def text(value: object, width: int = 60) -> str:
    """HTML that shows any value as text. What is longer than `width` loses its middle.

    >>> text("<b>"), text("abcdefghij", 7)
    ('&lt;b&gt;', 'abc…hij')
    """
    return escape(showable(value, width))


def showable(value: object, width: int = 60) -> str:
    """The same as plain text, for a script to show."""
    shown = _UNSHOWABLE.sub(lambda found: ascii(found[0])[1:-1], clipped(value, width))
    return clipped(shown, width)


def label(graph: AnyGraph, v: int, width: int = 60) -> str:
    """A vertex's name as HTML, after its caption if it has one."""
    name = text(graph.names[v], width)
    name = name if name.strip() else f"&quot;{name}&quot;"
    caption = graph.captions[v] if isinstance(graph, Graph) and graph.captions else ""
    return f"{text(caption, width)}&nbsp;#{name}" if caption else name


def share(part: float, whole: float) -> str:
    """A percentage that is 0 or 100 only for none or all.

    >>> share(1, 3), share(1, 10**6), share(9999, 10000)
    ('33.3%', 'under 0.1%', 'over 99.9%')
    """
    if 0 < 1000 * part < whole:
        return "under 0.1%"
    if 0 < 1000 * (whole - part) < whole:
        return "over 99.9%"
    return f"{round(100 * part / whole, 1):g}%"


def some_of(items: Iterable[str], total: int, between: str = ", ") -> str:
    """The first items of `total`, and how many are left out. No item can reorder its neighbours."""
    shown = [f"<bdi>{item}</bdi>" for item in items]
    return between.join(shown) + (f" and {total - len(shown):,} more" if total > len(shown) else "")
