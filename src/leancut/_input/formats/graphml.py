"""GraphML: XML with the elements `graph`, `node` and `edge`, and attributes as `key` and `data`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from ..._errors import FileError
from ..._graph import Graph
from ..._progress import report
from ..options import Options
from ..text import limits
from ..text.encoding import GUESSED, with_code_page
from ..text.namespaces import Namespaces
from ..text.rows import Text, shown
from .common.labels_and_positions import SCREEN_X, SCREEN_Y, TITLES
from .common.nodes_and_links import Link, Node, graph_of_records, wanted_attributes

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

_DECLARATION = re.compile(rb"\s*(?:<\?xml\s[^>]*\?>)?")
_ENCODING = re.compile(rb"""encoding\s*=\s*["']([\w.-]+)""")
# In a document that stands alone, an unknown entity is an error, not something to leave out.
_OWN_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
_BLOCK = 1 << 20


@dataclass
class _Content:
    """A graph at the top level, with all that is nested in it."""

    nodes: list[Node] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    is_nested: bool = False


def read(text: Text, options: Options) -> Graph:
    data, notes = _as_utf8(text)
    parser = _Parser(text, options)
    graphs = parser.parse(data)
    if not graphs:
        raise text.error(None, "the element <graph> is missing")
    graph = graphs[options.chosen(text.path, len(graphs))]
    notes = ["read as graphml", *notes, *["nested graphs read as one"] * graph.is_nested]
    if parser.foreign:
        notes.append(f"skipped elements of other namespaces, such as {shown(parser.foreign)}")
    return graph_of_records(text, graph.nodes, graph.links, options, notes, labels_can_name=False)


def _as_utf8(text: Text) -> tuple[bytes, list[str]]:
    """The document under a new declaration, as the old one may predate a conversion. And notes."""
    old = next(_DECLARATION.finditer(text.data))[0]
    body, notes = text.data[len(old) :], []
    if not text.is_utf8:
        declared = _ENCODING.search(old)
        try:
            body = body.decode(declared[1].decode() if declared else "utf-8").encode()
        except (LookupError, ValueError):
            body, notes = with_code_page(body.decode(errors="surrogateescape")).encode(), [GUESSED]
    return _OWN_DECLARATION + b"\n" * old.count(b"\n") + body, notes


class _Parser:
    """Follows Expat's events. It fetches nothing, and refuses a DOCTYPE that adds text."""

    def __init__(self, text: Text, options: Options) -> None:
        from xml.parsers import expat

        self._text = text
        self._wanted = {"node": TITLES, "edge": wanted_attributes(options)}
        self._reads_all = options.weight is not None or options.label not in (None, True)
        self._graphs: list[_Content] = []
        self._titles: dict[tuple[str, str], str] = {}  # by the kind of owner and the key's id
        self._defaults: dict[str, dict[str, str | None]] = {"node": {}, "edge": {}}
        # For each open element, its role and what its children need of it.
        self._open: list[tuple[str, Any]] = [("", None)]
        self._characters: list[str] = []
        self._namespaces = Namespaces()
        self._own = {_OWN_NAMESPACE, ""}  # and that of the root, however it is spelled
        self.foreign: str | None = None  # the first element that only sounds like part of a graph

        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.EntityDeclHandler = self._expat.AttlistDeclHandler = self._refuse_declaration

    def parse(self, data: bytes) -> list[_Content]:
        from xml.parsers import expat

        at, is_final = 0, False
        try:
            while at < len(data):
                if at:
                    report("parsing", at, len(data))
                size = max(_BLOCK, at // 8)  # Expat scans a long token anew with each block
                self._expat.Parse(data[at : at + size], False)
                at += size
            self._expat.Parse(b"", is_final := True)
        except expat.ExpatError as error:
            cause = f"the XML is not well-formed ({expat.ErrorString(error.code)})"
            if is_final:
                cause = "the XML ends early: is the file cut off?"
            raise self._text.error(error.lineno, cause) from None
        for graph in self._graphs:
            self._fill_defaults(graph)
        return self._graphs

    def _fill_defaults(self, graph: _Content) -> None:
        if defaults := self._defaults["node"]:
            graph.nodes = [n._replace(attributes={**defaults, **n.attributes}) for n in graph.nodes]
        if defaults := self._defaults["edge"]:
            graph.links = [e._replace(attributes={**defaults, **e.attributes}) for e in graph.links]

    def _start(self, tag: str, given: dict[str, str]) -> None:
        if len(self._open) > limits.DEEPEST:
            raise self._error(f"elements nest deeper than the limit of {limits.DEEPEST:,}")
        (namespace, name), (parent, context) = self._namespaces.enter(tag, given), self._open[-1]
        if name == "include" and namespace in _XINCLUDE and not self._is_in_aside():
            raise self._error(_REFUSED["locator"])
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
            raise self._error(f"the element {shown(name)} cannot {place}")
        if parent == "graph" and name != name.lower() and name.lower() in _PARENTS:
            raise self._error(f"the element {shown(name)} must be spelled in lower case")
        if name in _REFUSED:
            raise self._error(_REFUSED[name])
        self._open.append((name, self._enter(name, given, parent, context)))

    def _is_in_aside(self) -> bool:
        """Whether the place is in a description, or in data that nobody asks for."""
        return any(name in ("desc", "data") and context is None for name, context in self._open)

    def _enter(self, name: str, given: dict[str, str], parent: str, context: Any) -> Any:
        line = self._expat.CurrentLineNumber
        attributes: dict[str, str | None] = {}
        match name:
            case "edge":
                ends = self._need(given, name, "source"), self._need(given, name, "target")
                is_arc = self._is_arc(given, "directed", context)
                self._graphs[-1].links.append(
                    Link(line, *ends, is_arc, attributes, given.get("id"))
                )
                return attributes
            case "node":
                node = Node(
                    line, self._need(given, name, "id"), attributes, "yfiles.foldertype" in given
                )
                self._graphs[-1].nodes.append(node)
                return attributes
            case "data" if parent in ("node", "edge") and context is not None:
                key = self._need(given, name, "key")
                title = self._titles.setdefault((parent, key), key)
                # An error about a missing attribute lists those that there are.
                if parent == "node" or self._reads_all or title.lower() in self._wanted[parent]:
                    return self._listen([context], title)
            case "graph":
                if parent == "graphml":
                    self._graphs.append(_Content())
                self._graphs[-1].is_nested = parent != "graphml"
                return self._is_arc(given, "edgedefault", False)
            case "key":
                return self._declare(self._need(given, name, "id"), given)
            case "default" if parent == "key":
                return self._listen(*context)
        return None

    def _declare(self, key: str, given: dict[str, str]) -> tuple[list[Any], str]:
        """Note a key's title. Returns the defaults that its own belongs to, and the title."""
        title = given.get("attr.name", key)
        kinds = [kind for kind in self._wanted if given.get("for", "all") in (kind, "all")]
        for kind in kinds:
            if self._titles.setdefault((kind, key), title) != title:
                raise self._error(f"the key {shown(key)} is declared twice, or after its use")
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
        self._expat.CharacterDataHandler = (
            self._characters.append if self._open[-1][0] == "node" else self._add_own_text
        )
        return owners, title

    def _add_own_text(self, characters: str) -> None:
        """Markup may style a node's label, but what it holds is no part of a weight."""
        if self._open[-1][0] != "markup":
            self._characters.append(characters)

    def _end(self, tag: str) -> None:
        self._namespaces.leave()
        name, context = self._open.pop()
        if context is not None and name in ("data", "default", "NodeLabel"):
            owners, title = context
            if value := "".join(self._characters).strip():
                for attributes in owners:
                    attributes[title] = value if attributes.get(title, value) == value else None
            self._characters.clear()
            self._expat.CharacterDataHandler = None

    def _need(self, given: dict[str, str], owner: str, key: str) -> str:
        if key not in given:
            raise self._error(f"the {owner} has no {key!r}")
        return given[key]

    def _is_arc(self, given: dict[str, str], key: str, default: bool) -> bool:
        if key not in given:
            return default
        if (is_arc := _IS_ARC.get(given[key].strip().lower())) is None:
            raise self._error(f"{key}={shown(given[key])} says neither directed nor undirected")
        return is_arc

    def _refuse_declaration(self, name: str, *_: object) -> None:
        raise self._error(f"the DOCTYPE declares text for {shown(name)}: write that out instead")

    def _error(self, cause: str) -> FileError:
        return self._text.error(self._expat.CurrentLineNumber, cause)
