"""Results as static HTML for a notebook: small, without script, and in the theme's text colour."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from leancut import _core
from leancut._base.arrays import Integers
from leancut._base.wording import amount, count
from leancut._graph import Names

from ..forms.pictures import ROWS, Bars, Grid, Lanes, Nesting, Picture, TreeOfSets
from .html_text import some_of, text
from .placement import layout

_TREE_EDGES = 20
_BLOCKS = 150
_WIDTH = 640
_BLUE = "#56b4e9"
_ORANGE = "#e69f00"


def notebook_html(title: str, picture: Picture) -> str:
    match picture:
        case Bars():
            body = _bars(picture)
        case Grid():
            body = _grid(picture)
        case Lanes():
            body = _lanes(picture) + _more(picture.total, picture.noun, "s")
        case Nesting():
            body = _nesting(picture)
        case TreeOfSets():
            body = _tree(picture) + _note(f"A line is {picture.meaning}, with its size.")
    return f'<div style="font-size:13px"><code>{text(title, 160)}</code>{body}</div>'


def _bars(bars: Bars) -> str:
    rows, sizes = [], bars.sets.sizes()
    for label in np.argsort(-sizes, kind="stable")[:ROWS].tolist():
        size = int(sizes[label])
        width = max(1, 160 * size // int(sizes.max()))
        bar = f'<div style="width:{width}px;height:10px;background:{_BLUE}"></div>'
        first = bars.names.full_names(bars.sets[label][:6])
        members = some_of((text(name, 24) for name in first), size)
        rows.append([str(label), f"{size:,}", bar, members])
    return _table(["class", "size", "", "vertices"], rows) + _more(len(sizes), "class", "es")


def _grid(grid: Grid) -> str:
    titles, *rows = ([text(cell, 20) for cell in row] for row in (grid.titles, *grid.rows))
    return _table(titles, rows) + _note(grid.caption)


def _tree(tree: TreeOfSets) -> str:
    """The tree with all edges contracted but those that have the most on their smaller sides."""
    names, parent, sizes = tree.names, np.ascontiguousarray(tree.edges[:, 0]), tree.sizes
    home = np.full(len(names), len(tree.sets))  # each vertex's node nearest to the root
    np.minimum.at(home, tree.sets.items, tree.sets.owners())
    home = home[vertices := np.flatnonzero(home < len(tree.sets))]
    if not len(vertices):
        return ""
    below = _core.subtree_sums(parent, np.bincount(home, minlength=len(parent) + 1))[1:]
    shown = np.argsort(-np.minimum(below, len(home) - below), kind="stable")[:_TREE_EDGES]
    merged = np.ones(len(parent), dtype=np.int64)
    merged[shown] = 0
    disc = _core.merge_nodes(np.arange(len(parent) + 1, dtype=np.int32), parent, merged, 1)
    edges = np.column_stack([disc[parent[shown]], disc[shown + 1]])
    vertex_disc = disc[home]
    members = [vertices[vertex_disc == i] for i in range(len(shown) + 1)]
    if tree.shared is not None:
        for i, child in zip(shown.tolist(), edges[:, 1].tolist(), strict=True):
            members[child] = np.append(members[child], tree.shared[i])
    counts = np.array([len(held) for held in members])
    radii = 0.3 + 0.5 * np.sqrt(counts / counts.max())
    points = layout(edges, radii)
    width, height = (points.real + radii).max() + 0.6, (points.imag + radii).max() + 0.6
    scale = min(36, _WIDTH / width, 420 / height)
    points, radii = points * scale, radii * scale
    shapes = []
    for (u, v), size in zip(edges.tolist(), sizes[shown].tolist(), strict=True):
        step = (points[v] - points[u]) / (abs(points[v] - points[u]) or 1)
        a, b = points[u] + step * radii[u], points[v] - step * radii[v]
        shapes += [_line(a, b, size == 0), _label((a + b) / 2 + 8j * step, amount(size))]
    for at, radius, held in zip(points, radii, members, strict=True):
        shapes.append(_disc(at, radius, _BLUE, f"{len(held):,}", _first(names, held)))
    note = "A disc shows its number of vertices, and their names under the pointer."
    if len(shown) < len(parent):
        note += f" Only the {len(shown)} most balanced of {len(parent):,} tree edges are drawn."
    return _svg(width * scale, height * scale, shapes) + _note(note)


def _nesting(nesting: Nesting) -> str:
    """Each set is a bar on its parent. Its width shows its size, and its top its level."""
    names, sets, parents, levels = nesting
    if not len(sizes := sets.sizes()):
        return ""
    shown = np.sort(np.lexsort((levels, -sizes))[:_BLOCKS]).tolist()  # with all their parents
    distinct, rank = np.unique(levels[shown], return_inverse=True)
    step = min(24, 360 / len(distinct))
    shares = np.bincount(parents[shown] + 1, np.sqrt(sizes[shown]), len(sizes) + 1)
    # By block, and for the ground: where the next child begins, its width for each share, its top.
    room = {-1: [40.0, (_WIDTH - 40) / (shares[0] or 1), step * len(distinct)]}
    shapes = []
    for i, top in zip(shown, step * (len(distinct) - 1 - rank), strict=True):
        left, scale, bottom = below = room.get(parents[i], room[-1])
        below[0] += (width := scale * np.sqrt(sizes[i]))
        room[i] = [left, min(scale, width / (shares[i + 1] or 1)), top]
        size = _label(complex(left + width / 2, (top + bottom) / 2), f"{sizes[i]:,}")
        shapes.append(
            f"<g><title>Level {levels[i]}, {sizes[i]:,} vertices: {_first(names, sets[i])}</title>"
            f'<rect x="{left:.1f}" y="{top:.1f}" width="{width:.1f}" height="{bottom - top:.1f}" '
            f'fill="{_BLUE}" fill-opacity=".45" stroke="{_BLUE}"/>'
            f"{size if width > 36 and bottom - top > 11 else ''}</g>"
        )
    for i in range(len(distinct) - 1, -1, -int(12 // step) - 1):
        shapes.append(_label(complex(18, step * (len(distinct) - 1 - i) + 6), str(distinct[i])))
    note = "A bar is a block with its number of vertices, and its top is at its level."
    note += (
        f" Only the {_BLOCKS} largest of {len(sizes):,} are drawn." if len(sizes) > _BLOCKS else ""
    )
    return _svg(_WIDTH, step * len(distinct) + 8, shapes) + _note(note)


def _lanes(lanes: Lanes) -> str:
    ends, rows, _, _, dashed = lanes
    height = 28 * max(len(rows), 2) + 24
    left, right = complex(60, height / 2), complex(_WIDTH - 60, height / 2)
    shapes = []
    for i, row in enumerate(rows):
        lane = 28j * (i - (len(rows) - 1) / 2)
        corners = pairwise([left, left + 70 + lane, right - 70 + lane, right])
        shapes += [_line(a, b, dashed) for a, b in corners]
        shapes.append(_label((left + right) / 2 + lane - 9j, text(row, 100)))
    for at, name, colour in zip((left, right), ends, (_BLUE, _ORANGE), strict=True):
        shapes += [_disc(at, 8, colour, "", text(name)), _label(at + 22j, text(name, 16))]
    return _svg(_WIDTH, height, shapes)


def _first(names: Names, vertices: Integers) -> str:
    shown = ", ".join(text(name, 20) for name in names.full_names(vertices[:6]))
    return shown + (", …" if len(vertices) > 6 else "")


def _more(total: int, noun: str, ending: str) -> str:
    rest = count(total - ROWS, f"more {noun}", f"more {noun}{ending}")
    return _note(f"And {rest}.") if total > ROWS else ""


def _note(sentence: str) -> str:
    return f'<div style="opacity:.75">{sentence}</div>'


def _table(titles: list[str], rows: list[list[str]]) -> str:
    def row(tag: str, cells: list[str]) -> str:
        style = "text-align:left;padding:2px 8px"
        return (
            "<tr>" + "".join(f'<{tag} style="{style}">{cell}</{tag}>' for cell in cells) + "</tr>"
        )

    body = row("th", titles) + "".join(row("td", cells) for cells in rows)
    return f'<table style="color:inherit;font-size:inherit">{body}</table>'


def _svg(width: float, height: float, shapes: list[str]) -> str:
    return (
        f'<svg role="img" width="{width:.0f}" viewBox="0 0 {width:.0f} {height:.0f}" '
        'style="display:block;max-width:100%" font-size="11" text-anchor="middle" '
        f'fill="currentColor">{"".join(shapes)}</svg>'
    )


def _line(a: complex, b: complex, dashed: bool) -> str:
    return (
        f'<path d="M{a.real:.0f} {a.imag:.0f}L{b.real:.0f} {b.imag:.0f}" stroke="currentColor" '
        f'opacity=".5" stroke-dasharray="{4 * dashed}"/>'
    )


def _label(at: complex, html: str) -> str:
    return f'<text x="{at.real:.0f}" y="{at.imag + 4:.0f}">{html}</text>'


def _disc(at: complex, radius: float, colour: str, inside: str, tooltip: str) -> str:
    return (
        f'<g><title>{tooltip}</title><circle cx="{at.real:.0f}" cy="{at.imag:.0f}" '
        f'r="{radius:.0f}" fill="{colour}" fill-opacity=".45" stroke="{colour}"/>'
        f"{_label(at, inside)}</g>"
    )
