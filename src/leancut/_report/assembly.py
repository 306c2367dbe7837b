"""Puts a study together as one file of HTML."""

from __future__ import annotations

from base64 import b64encode
from hashlib import sha256
from importlib.resources import files
from string import Template

from leancut._common.drawing.html_text import text

from . import basis
from .levels import levels
from .lists import ranked_lists, worst_table
from .map.colours import Colours
from .map.facts import MOST_DRAWN, can_be_drawn, facts
from .map.geometry import geometry_of
from .risk import risk_section, risk_tile
from .study import Study

_SCRIPTS = "network", "geometry", "names", "painter", "view", "what_if", "page"


def assembled(study: Study, title: str) -> str:
    network, repair = study.network, study.repair
    headline, *others = study.findings.sentences()
    points = [f"{sentence} <span>{detail}</span>" for sentence, detail in others]
    figures = study.findings.tiles(study.rankings)
    if repair:
        points.append(repair.sentence())
        figures.append(repair.tile())
    if study.risk:
        figures.append(risk_tile(network, study.risk))
    drawing, data = _map(study)
    script = "\n".join(_asset(f"{name}.js") for name in _SCRIPTS)
    return Template(_asset("page.html")).substitute(
        title=text(title, 120),
        extent=basis.extent(network),
        headline=headline.sentence,
        lead=headline.detail,
        tiles="".join(figures),
        findings=_items(points),
        proof=basis.proof(study.is_proved, study.request.seconds) * bool(study.most["link"]),
        sections=_sections(study, drawing) if network.graph.n else "",
        basis=_items(basis.basis(network, study.most)),
        style=_asset("page.css"),
        facts=data,
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _sections(study: Study, drawing: str) -> str:
    network, risk, repair = study.network, study.risk, study.repair
    explorer = f'<div class="columns">{drawing}{_lists(study)}</div>'
    if not drawing:
        explorer += f'<p class="aside">Over {MOST_DRAWN:,} links or nodes are not drawn.</p>'
    sections = {
        "Where it is weak": explorer,
        "How likely a loss is": risk and risk_section(network, risk),
        "How to repair it": repair and repair.html(bool(drawing)),
        "The worst cases": study.most["link"]
        and network.graph.m
        and (
            '<p class="aside">Failures that have nothing to do with each other can add up. '
            f"These are the worst of all combinations.</p>{worst_table(network, study.cases)}"
        ),
        "How it falls apart": levels(network, study.request.k),
    }
    return "".join(
        f"<section><h2>{title}</h2>{html}</section>" for title, html in sections.items() if html
    )


def _lists(study: Study) -> str:
    network, tabs, panels = study.network, "", ""
    for kind in study.findings.kinds:
        tabs += f'<button type="button" data-tab="{kind}">Failed {kind}s</button>'
        lists = ranked_lists(network, kind, study.rankings.lists[kind])
        panels += f'<div data-panel="{kind}">{lists}</div>'
    return f'<div class="ranked"><div class="tabs">{tabs}</div>{panels}</div>'


def _map(study: Study) -> tuple[str, str]:
    """The figure, and the facts for its script."""
    if not can_be_drawn(network := study.network):
        return "", "null"
    geometry, colours = geometry_of(network.graph), Colours(network, study.rankings)
    figure = Template(_asset("map.html")).substitute(
        link_legend=colours.legends["link"],
        node_legend=colours.legends["node"],
        source='<span><i class="key source"></i>source</span>'
        if network.model.sources is not None
        else "",
        placement=""
        if geometry.is_map
        else "This is a diagram: its places and lengths mean nothing.",
    )
    return figure, facts(network, geometry, colours, study.repair.facts() if study.repair else {})


def _items(sentences: list[str]) -> str:
    return "".join(f"<li>{sentence}</li>" for sentence in sentences)


def _asset(name: str) -> str:
    return files(__package__).joinpath("assets", name).read_text(encoding="utf-8")
