"""Shapes the library's pages: each attribute once, and nothing that is not for users."""

import inspect
import re
from functools import cached_property

from numpydoc.docscrape import NumpyDocString

# The forms in which a result hands itself to the writers and the notebook.
FORMS = {"diagram", "picture", "record", "table"}
# The docstrings that these inherit name no real types.
OF_MAPPINGS = {"get", "items", "keys", "values"}
# What leancut's own packages ask of `Names`, `Hierarchy` and `Outcomes`.
PLUMBING = {
    "are_indices",
    "are_integers",
    "bearers",
    "by_first_mention",
    "integers",
    "members",
    "only",
    "places",
    "totals",
    "with_captions",
}


def is_property(member):
    return isinstance(member, property | cached_property)


def skip_member(app, what, name, member, skip, options):
    is_attribute = is_property(member) or inspect.isdatadescriptor(member)
    is_default = what == "class" and not callable(member)  # of an attribute
    is_foreign = getattr(member, "__module__", "") == "collections.abc" and name in OF_MAPPINGS
    return True if name in FORMS | PLUMBING or is_attribute or is_default or is_foreign else None


def attributes(kind):
    """The type and text of each: from the sections Attributes, and the properties' docstrings."""
    found = {}
    for base in kind.__mro__:
        for entry in NumpyDocString(inspect.cleandoc(base.__doc__ or ""))["Attributes"]:
            found.setdefault(entry.name, (entry.type, entry.desc))
    for name, member in inspect.getmembers(kind, is_property):
        if member.__doc__ and not name.startswith("_") and name not in PLUMBING:
            stated, text = found.get(name, ("", []))
            found[name] = stated, text or inspect.getdoc(member).splitlines()
    return found


def drop_attributes(app, what, name, thing, options, lines):
    """numpydoc would leave cached properties without text, and give no attribute an anchor."""
    if inspect.isclass(thing):
        section = r"^Attributes\n-+\n.*?(?=^[\w ]+\n---+$|\Z)"
        lines[:] = re.sub(section, "", "\n".join(lines), flags=re.M | re.S).split("\n")


def add_attributes(app, what, name, thing, options, lines):
    if inspect.isclass(thing) and options.get("members"):
        for attribute, (stated, text) in attributes(thing).items():
            lines += ["", f".. attribute:: {attribute}"]
            lines += [f"   :annotation: : {stated}"] if stated else []
            lines += ["", *(f"   {line}" for line in text), ""]


def hide_constructor(app, what, name, thing, options, signature, returned):
    """Results are made by the jobs. A class for users to call says what its parameters are."""
    if not (signature and inspect.isclass(thing)):
        return None
    return None if NumpyDocString(inspect.getdoc(thing) or "")["Parameters"] else ("", None)


def describe_alias(app, what, name, thing, options, lines):
    """A union of types cannot carry a docstring."""
    if name == "leancut.GraphLike":
        lines[:] = [
            "A `Graph`, anything that `Graph` takes, the path of a file, or edges in chunks.",
            "",
            "Every job takes one. :doc:`/reference/graphs` lists them all.",
            "",
        ]


def setup(app):
    app.connect("autodoc-process-docstring", describe_alias)
    app.connect("autodoc-process-docstring", drop_attributes, priority=400)  # before numpydoc
    app.connect("autodoc-process-docstring", add_attributes, priority=600)
    app.connect("autodoc-skip-member", skip_member)
    app.connect("autodoc-process-signature", hide_constructor, priority=400)
    return {"parallel_read_safe": True}
