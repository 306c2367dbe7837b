"""The public names: where they say that they live, and what their docstrings must hold."""

import doctest
import inspect
import re
import subprocess
import sys
from functools import cached_property

import pytest

import leancut as lc

OBJECTS = [name for name in lc.__all__ if name not in ("GraphLike", "korhonen")]
FUNCTIONS = [name for name in OBJECTS if inspect.isfunction(getattr(lc, name))]
CLASSES = [
    name
    for name in OBJECTS
    if name not in FUNCTIONS and not issubclass(getattr(lc, name), Exception)
]
BUILT_JOBS = ["FailureOracle", "VertexConnectivityIndex"]
BUILT_BY_USERS = ["Graph", "Hypergraph", "EdgeStream", *BUILT_JOBS]
NO_JOBS = {"load", "progress", "read_graph", "read_hypergraph"}
JOBS = [name for name in FUNCTIONS + BUILT_JOBS if name not in NO_JOBS]
# Attributes that have no underscore because other packages read them. They are not for users.
INTERNAL = {
    "Augmentation": {"model"},
    "Contingencies": {"k", "model"},
    "Failure": {"k", "model"},
    "FailureOracle": {"model"},
    "Names": {"are_indices", "are_integers"},
    "Outcomes": {"model", "scenarios"},
    "Risk": {"k", "model"},
    "SeparatorList": {"k"},
    "TreeDecomposition": {"first_number"},
}


def sections(thing):
    """The text of each section of its docstring, by title."""
    parts = re.split(r"^(.+)\n-{3,}\n", inspect.getdoc(thing), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def entries(thing, title):
    """The names that a section lists with a type, each with the text below it."""
    listed = re.findall(r"^(\w[\w, ]*) : .+((?:\n .+)*)", sections(thing).get(title, ""), re.M)
    return [(name, text) for names, text in listed for name in names.split(", ")]


def attributes(kind):
    """The names of its data and its properties."""
    annotated = {name for base in kind.__mro__ for name in inspect.get_annotations(base)}
    names = annotated | {name for name in dir(kind) if not callable(getattr(kind, name))}
    return {name for name in names if not name.startswith("_")}


def methods(kind):
    found = inspect.getmembers(kind, inspect.isroutine)
    return {name: method for name, method in found if name[0] != "_" and callable(method)}


@pytest.mark.parametrize("name", OBJECTS)
def test_a_public_name_goes_by_the_package(name):
    assert (getattr(lc, name).__module__, getattr(lc, name).__qualname__) == ("leancut", name)


@pytest.mark.parametrize("name", OBJECTS)
def test_examples(name):
    """Doctest passes over what goes by another module than its file's, so they are run here."""
    public = {name: getattr(lc, name) for name in lc.__all__}
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for examples in doctest.DocTestFinder().find(public[name], module=False, globs=public):
        runner.run(examples)
    assert not runner.failures


@pytest.mark.parametrize("name", [*FUNCTIONS, *BUILT_BY_USERS])
def test_public_functions_describe_their_parameters(name):
    thing = getattr(lc, name)
    parameters = inspect.signature(thing).parameters
    assert [listed for listed, _ in entries(thing, "Parameters")] == list(parameters)
    assert name in BUILT_BY_USERS or "Returns" in sections(thing)
    assert next(iter(parameters.values())).annotation != "Any"


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_lists_the_attributes_that_it_adds(name):
    kind = getattr(lc, name)
    inherited = [attributes(base) for base in kind.__bases__ if base.__module__ == "leancut"]
    added = attributes(kind).difference(*inherited)
    listed = [attribute for attribute, _ in entries(kind, "Attributes")]
    assert sorted([*listed, *INTERNAL.get(name, ())]) == sorted(added)


@pytest.mark.parametrize("name", CLASSES)
def test_an_attribute_is_described_once(name):
    """A property is described by its own docstring, and data in the list."""
    kind = getattr(lc, name)
    for attribute, text in entries(kind, "Attributes"):
        if isinstance(member := getattr(kind, attribute, None), property | cached_property):
            assert member.__doc__, attribute
            assert not text, attribute
        else:
            assert text, attribute


@pytest.mark.parametrize("name", CLASSES)
def test_methods_are_described(name):
    for title, method in methods(getattr(lc, name)).items():
        assert inspect.getdoc(method), title
        if listed := [parameter for parameter, _ in entries(method, "Parameters")]:
            assert ["self", *listed] == list(inspect.signature(method).parameters), title


@pytest.mark.parametrize("name", [*CLASSES, *JOBS])
def test_classes_and_jobs_have_an_example(name):
    assert ">>> " in sections(getattr(lc, name))["Examples"]


@pytest.mark.parametrize("name", JOBS)
def test_a_job_has_notes_that_cite_each_of_its_references(name):
    parts = sections(getattr(lc, name))
    listed = re.findall(r"^\.\. \[(\d+)\] ", parts["References"], re.MULTILINE)
    assert listed
    assert sorted(set(re.findall(r"\[(\d+)\]_", parts["Notes"]))) == sorted(listed)


def test_importing_the_package_loads_no_numpy():
    code = "import sys, leancut; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
