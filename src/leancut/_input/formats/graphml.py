"""GraphML: XML with the elements `graph`, `node` and `edge`, and attributes as `key` and `data`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from leancut._graph import Graph
from leancut._graph.vertex_data import SCREEN_X, SCREEN_Y, TITLES

from ..options import Options
from ..text.namespaces import Namespaces
from ..text.rows import Text, shown
from .common.nodes_and_links import Link, Node, graph_of_records, wanted_attributes
from .common.xml_events import XmlReader

_OWN_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_XINCLUDE = ("http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude", "xi")
# Where the elements may stand that bear on the graph. Any other element is passed over.
_PARENTS = {
    "graphml": ("",),
    "graph": ("graphml", "node", "edge"),
    "node": ("graph",),
    "edge": ("graph",),
}
_REFUSED = {
    "hyperedge": "the file has hyperedges: write them as a list of hyperedges, or in hMETIS",
    "locator": "a part of the graph lies in another file: put it into this one",
}
_IS_ARC = dict.fromkeys(("directed", "true", "1"), True)
_IS_ARC |= dict.fromkeys(("undirected", "false", "0"), False)


@dataclass
class _Content:
    """A graph at the top level, with all that is nested in it."""

    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    attributes: dict[str, str | None] = field(default_factory=dict)
    is_nested: bool = False


def read(text: Text, options: Options) -> Graph:
    parser = _Parser(text, options)
    parser.parse()
    graphs = parser.graphs
    notes: list[str] = []
    if not graphs:
        raise text.error(None, "the element <graph> is missing")
    graph = graphs[options.chosen(text.path, len(graphs))]
    notes = ["read as graphml", *notes, *(["nested graphs read as one"] if graph.is_nested else [])]
    if parser.foreign:
        notes.append(f"skipped elements of other namespaces, such as {shown(parser.foreign)}")
    crs = graph.attributes.get("crs")
    return graph_of_records(
        text, graph.nodes, graph.links, options, notes, labels_can_name=False, crs=crs
    )


class _Parser(XmlReader):
    def __init__(self, text: Text, options: Options) -> None:
        super().__init__(text)
        of_nodes = TITLES | {name.lower() for name in options.attributes or ()}
        self._wanted = {"node": of_nodes, "edge": wanted_attributes(options)}
        has_numbers = (options.weight, options.copies) != (None, None)
        self._reads_all = has_numbers or options.label not in (None, True)
        self.graphs: list[_Content] = []
        self._titles: dict[tuple[str, str], str] = {}  # by the kind of owner and the key's id
        self._crs_keys: set[str] = set()
        self._defaults: dict[str, dict[str, str | None]] = {"node": {}, "edge": {}}
        # For each open element, its role and what its children need of it.
        self._open: list[tuple[str, Any]] = [("", None)]
        self._characters: list[str] = []
        self._namespaces = Namespaces()
        self._own = {_OWN_NAMESPACE, ""}  # and that of the root, however it is spelled
        self.foreign: str | None = None  # the first element that only sounds like part of a graph

    def parse(self) -> None:
        super().parse()
        for graph in self.graphs:
            self._fill_defaults(graph)

    def _fill_defaults(self, graph: _Content) -> None:
        if defaults := self._defaults["node"]:
            graph.nodes = [n._replace(attributes={**defaults, **n.attributes}) for n in graph.nodes]
        if defaults := self._defaults["edge"]:
            graph.links = [e._replace(attributes={**defaults, **e.attributes}) for e in graph.links]

    def start(self, tag: str, given: dict[str, str]) -> None:
        (namespace, name), (parent, context) = self._namespaces.enter(tag, given), self._open[-1]
        if name == "include" and namespace in _XINCLUDE and not self._is_in_aside():
            raise self.error(_REFUSED["locator"])
        if parent in ("data", "default", "markup", "NodeLabel"):
            self._open.append(self._in_markup(name, given))
            return
        if not parent:
            self._own.add(namespace)
        elif namespace not in self._own:
            if name in _PARENTS:
                self.foreign = self.foreign or tag
            self._open.append((tag if ":" in tag else f":{tag}", None))
            return
        if parent not in _PARENTS.get(name, (parent,)) or not (parent or name == "graphml"):
            place = (
                f"stand inside <{parent.removeprefix(':')}>"
                if parent
                else "be the root, which is <graphml>"
            )
            raise self.error(f"the element {shown(name)} cannot {place}")
        if parent == "graph" and name != name.lower() and name.lower() in _PARENTS:
            raise self.error(f"the element {shown(name)} must be spelled in lower case")
        if name in _REFUSED:
            raise self.error(_REFUSED[name])
        self._open.append((name, self._enter(name, given, parent, context)))

    def _is_in_aside(self) -> bool:
        """Whether the place is in a description, or in data that nobody asks for."""
        return any(name in ("desc", "data") and context is None for name, context in self._open)

    def _enter(self, name: str, given: dict[str, str], parent: str, context: Any) -> Any:
        attributes: dict[str, str | None] = {}
        match name:
            case "edge":
                ends = self.need(given, name, "source"), self.need(given, name, "target")
                is_arc = self._is_arc(given, "directed", context)
                self.graphs[-1].links.append(
                    Link(self.line, *ends, is_arc, attributes, given.get("id"))
                )
                return attributes
            case "node":
                node = Node(
                    self.line,
                    self.need(given, name, "id"),
                    attributes,
                    "yfiles.foldertype" in given,
                )
                self.graphs[-1].nodes.append(node)
                return attributes
            case "data" if parent in ("node", "edge") and context is not None:
                key = self.need(given, name, "key")
                title = self._titles.setdefault((parent, key), key)
                # An error about a missing attribute lists those that there are.
                if parent == "node" or self._reads_all or title.lower() in self._wanted[parent]:
                    return self._listen([context], title)
            case "data" if parent == "graph" and given.get("key") in self._crs_keys:
                return self._listen([self.graphs[-1].attributes], "crs")
            case "graph":
                if parent == "graphml":
                    self.graphs.append(_Content())
                self.graphs[-1].is_nested = parent != "graphml"
                return self._is_arc(given, "edgedefault", False)
            case "key":
                return self._declare(self.need(given, name, "id"), given)
            case "default" if parent == "key":
                return self._listen(*context)
        return None

    def _declare(self, key: str, given: dict[str, str]) -> tuple[list[Any], str]:
        """Note a key's title. Returns the defaults that its own belongs to, and the title."""
        title = given.get("attr.name", key)
        if title == "crs":
            self._crs_keys.add(key)
        kinds = [kind for kind in self._wanted if given.get("for", "all") in (kind, "all")]
        for kind in kinds:
            if self._titles.setdefault((kind, key), title) != title:
                raise self.error(f"the key {shown(key)} is declared twice, or after its use")
        return [
            self._defaults[kind] for kind in kinds if title.lower() in self._wanted[kind]
        ], title

    def _in_markup(self, name: str, given: dict[str, str]) -> tuple[str, Any]:
        """Data may hold any XML. That of yEd has a node's place and label."""
        if name in ("Geometry", "NodeLabel"):
            owner, attributes = next(item for item in self._open[::-1] if item[0] in _PARENTS)
            if owner == "node" and name == "Geometry":
                attributes.update({SCREEN_X: given.get("x"), SCREEN_Y: given.get("y")})
            elif owner == "node" and "label" not in attributes:
                return name, self._listen([attributes], "label")
        return "markup", None

    def _listen(self, owners: list[Any], title: str) -> tuple[list[Any], str]:
        """Collect the text of this element, as an attribute of each of the owners."""
        self._characters.clear()
        self.expat.CharacterDataHandler = (
            self._characters.append if self._open[-1][0] == "node" else self._add_own_text
        )
        return owners, title

    def _add_own_text(self, characters: str) -> None:
        """Markup may style a node's label, but what it holds is no part of a weight."""
        if self._open[-1][0] != "markup":
            self._characters.append(characters)

    def end(self) -> None:
        self._namespaces.leave()
        name, context = self._open.pop()
        if context is not None and name in ("data", "default", "NodeLabel"):
            owners, title = context
            if value := "".join(self._characters).strip():
                for attributes in owners:
                    attributes[title] = value if attributes.get(title, value) == value else None
            self._characters.clear()
            self.expat.CharacterDataHandler = None

    def _is_arc(self, given: dict[str, str], key: str, default: bool) -> bool:
        if key not in given:
            return default
        if (is_arc := _IS_ARC.get(given[key].strip().lower())) is None:
            raise self.error(f"{key}={shown(given[key])} says neither directed nor undirected")
        return is_arc
