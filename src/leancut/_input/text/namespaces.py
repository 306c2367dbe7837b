"""The namespaces of XML elements. Expat's own account refuses a prefix that is not declared."""

from __future__ import annotations

from collections.abc import Mapping


class Namespaces:
    """Follows the start and the end of each element."""

    def __init__(self) -> None:
        self._bound: dict[str, list[str]] = {"": [""]}  # by prefix, with the innermost last
        self._declared: list[list[str]] = []  # the prefixes of each open element

    def enter(self, tag: str, attributes: Mapping[str, str]) -> tuple[str, str]:
        """The namespace and the local name. A prefix that is not declared stands for itself."""
        declared = []
        for key in attributes if "xmlns" in "".join(attributes) else ():
            kind, _, prefix = key.partition(":")
            if kind == "xmlns":
                self._bound.setdefault(prefix, [prefix]).append(attributes[key])
                declared.append(prefix)
        self._declared.append(declared)
        prefix, _, name = tag.rpartition(":")
        return self._bound[prefix][-1] if prefix in self._bound else prefix, name

    def leave(self) -> None:
        for prefix in self._declared.pop():
            self._bound[prefix].pop()
