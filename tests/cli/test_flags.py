"""Errors, warnings and notes name flags, and leave the user's own text as it is."""

import ast
import pickle
import re
from dataclasses import fields
from pathlib import Path
from string import Formatter

import pytest

import leancut as lc
from leancut._base.errors import warn
from leancut._base.messages import Argument, arguments_of, mention, phrase
from leancut._cli.commands import COMMANDS
from leancut._cli.console import warnings_as_notes
from leancut._cli.flags import as_flag, with_flags
from leancut._graph import notes_of
from leancut._input.options import Options
from leancut._input.streams.file_batches import read_batches

PACKAGE = Path(lc.__file__).parent
# Options mentions its fields by variables. The other two are no flags.
OPTIONS = {field.name for field in fields(Options)} - {"attributes", "edge_attributes"}
OPTIONS -= {"inherited", "is_one_of_several"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def flags(run):
    helps = "".join(run(f"{command} --help").out for command in COMMANDS)
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", helps))


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (phrase("pass {header=True}, or {header=False}"), "pass --header, or --no-header"),
        (phrase("as in {columns=(0, 1)}"), "as in --columns 0 1"),
        (mention("columns", ("From Bus", "to")), "--columns 'From Bus' to"),
        (phrase("{two_way} or {two_way=True}"), "--two-way or --two-way"),
        (phrase("{weight=True} or {copies=True}"), "--weight weight or --copies weight"),
        (phrase("{label=True} or {label='line'}"), "--own-labels or --label line"),
        (phrase("{sheet='My lines'} or {sheet=0}"), "--sheet 'My lines' or --sheet 0"),
        (phrase("{remove='vertices'} and {k=1}"), "--vertices and -k 1"),
        (mention("where", {}), "--where all"),
        (mention("weight", 1), "--weight 1"),
        (phrase("{} is odd", "pass header=True or {k}"), "pass header=True or {k} is odd"),
        ("pass header=True", "pass header=True"),
    ],
)
def test_arguments_become_flags(message, expected):
    assert with_flags(message) == expected


def source_nodes():
    for file in sorted(PACKAGE.rglob("*.py")):
        yield file.relative_to(PACKAGE), list(ast.walk(ast.parse(file.read_text(encoding="utf-8"))))


def calls(nodes, name):
    return [n for n in nodes if isinstance(n, ast.Call) and getattr(n.func, "id", "") == name]


def mentioned():
    """Those that literals state."""
    for _, nodes in source_nodes():
        for call in calls(nodes, "phrase"):
            template, *values = call.args
            yield from arguments_of(phrase(template.value, *[""] * len(values)))
        for call in calls(nodes, "mention"):
            if isinstance(call.args[0], ast.Constant):
                yield Argument(call.args[0].value)


def test_each_template_is_a_literal_with_a_place_for_each_value():
    """Braces in a user's text would otherwise pass for a mention."""
    for file, nodes in source_nodes():
        for call in calls(nodes, "phrase"):
            template, *values = call.args
            assert isinstance(template, ast.Constant), f"{file}:{call.lineno}"
            places = [
                spec for _, field, spec, _ in Formatter().parse(template.value) if field == ""
            ]
            assert places == [""] * len(values), f"{file}:{call.lineno}"


def test_each_mentioned_argument_has_its_flag(flags):
    arguments = [*mentioned(), *map(Argument, OPTIONS)]
    assert len(arguments) > 100
    assert [one for one in arguments if as_flag(one).split()[0] not in flags] == []


def sentences(nodes):
    """The plain text of the strings that are no docstrings or reprs, with a 0 for each field."""
    reprs = [node for node in nodes if getattr(node, "name", "") == "__repr__"]
    skipped = {inner for node in reprs for inner in ast.walk(node)}
    skipped |= {node.value for node in nodes if isinstance(node, ast.Expr)}
    skipped |= {part for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values}
    templates = {call.args[0] for call in calls(nodes, "phrase")}
    for node in nodes:
        if node in templates:
            yield "0".join(text for text, *_ in Formatter().parse(node.value))
        elif node not in skipped and isinstance(node, ast.JoinedStr | ast.Constant):
            parts = [getattr(part, "value", None) for part in getattr(node, "values", [node])]
            yield "".join(part if isinstance(part, str) else "0" for part in parts)


def test_no_message_spells_an_argument_as_plain_text(flags):
    names = OPTIONS | {flag.lstrip("-").replace("-", "_") for flag in flags}
    names -= {"all", "edges", "vertices", "title"}  # also plain words, or HTML
    name = "|".join(names - {"j", "k"})  # results speak of their own j and k
    lead = (
        "(?:say|pick|choose|name|select)(?: [a-z]+){0,6} with|pass|option|leave out|give(?: the)?"
    )
    spelled = re.compile(
        rf"(?<![\w(-])(?:{name})=|\b(?:{lead}) (?:{name}|j|k)\b|^(?:{name}) (?:is|are|must|names) "
        rf"| (?:{'|'.join(one for one in names if '_' in one)}) "
    )
    found = [
        f"{file}: {text}"
        for file, nodes in source_nodes()
        if file.parts[0] not in ("_cli", "_networkx")  # these have words of their own
        for text in sentences(nodes)
        if spelled.search(text)
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("name", "content", "flags", "expected"),
    [
        ("header=True", "3 2\n1 2\n2 3\n", "--format edgelist", "header=True, line 1: '3 2'"),
        ("g.edges", "3 2\n1 2\n2 3\n", "", "pass --header to skip the line, or --no-header to"),
        ("g.csv", "id,two_way,y\n1,2,3\n", "", "with --columns which two of 'id', 'two_way', 'y'"),
        ("g.txt", "% bip\n1 1\n", "", "pass --columns 0 1"),
        ("g.csv", "from,to\na,b\n", "--sheet 1", "the option --sheet does not apply"),
        ("g.csv", "id,{k},{}\n1,2,3\n", "", "with --columns which two of 'id', '{k}', '{}'"),
        ("g.csv", "from,to\na,b\n", "--index -1", "--index must be at least 0"),
        ("g.csv", "from,to,active\na,b,no\n", "", "keep all with --where all"),
        ("g.gr", "p sp 2 1\na 1 2 3\n", "--weight km", "pass --weight weight, not 'km'"),
    ],
)
def test_errors(run, name, content, flags, expected):
    Path(name).write_text(content)
    assert expected in run(f"cut {name} {flags}", 2).err


def test_an_error_keeps_its_path(run):
    Path("two_way.csv").write_text("from,to\na,b\na,b\nb,a\n")
    error = run("cut two_way.csv", 2).err
    assert "two_way.csv: lines 2 and 3" in error
    assert re.search("pass --multigraph .* --no-multigraph .* --two-way", error)


def test_an_error_of_a_worker():
    Path("g.txt").write_text("% bip\n1 1\n")
    with pytest.raises(lc.FileError) as caught:
        lc.sparsify(lc.stream_edges("g.txt", dask=True), 2)
    assert with_flags(caught.value.message).endswith("pass --columns 0 1")


@pytest.mark.parametrize("command", ["cut g.csv", "cut g.csv -k 2", "cut g.net"])
def test_notes(run, command):
    Path("g.csv").write_bytes(b"from,to\nK\xf6ln,Bonn\n")
    Path("g.net").write_bytes(b'*Vertices 2\n1 "K\xf6ln"\n2 "Bonn"\n*Edges\n1 2\n')
    assert "if names look wrong, pass --encoding" in run(command).err


def test_the_notes_of_a_graph_that_a_worker_has_built():
    Path("g.net").write_bytes(b'*Vertices 2\n1 "K\xf6ln"\n2 "Bonn"\n*Edges\n1 2\n')
    (batch,) = read_batches("g.net", None, Options())
    graph = pickle.loads(pickle.dumps(batch)).graph()
    assert with_flags(notes_of(graph)[-1]).endswith("pass --encoding")


def test_warnings(capsys):
    with warnings_as_notes():
        warn(phrase("give a smaller {k}"), lc.RoundingWarning)
    assert capsys.readouterr().err == "leancut: warning: give a smaller -k\n"


def test_nothing_steers_the_terminal(run):
    name = "a\x1b[2J\u202e.csv"
    Path(name).write_text("from,to\na,b\na,b\n")
    assert "a\\x1b[2J\\u202e.csv: lines" in run(f"cut {name}", 2).err
    assert "wrote b\\x9b.csv" in run(f"cut {name} --multigraph -o b\x9b.csv").err
    Path("g.mtx").write_text("%%MatrixMarket matrix coordinate pattern general\n\x1b[31m3 3 1\n")
    assert "is \\x1b[31m3 by 3" in run("cut g.mtx", 2).err
    assert str(lc.InputError("a\nb\x07")) == "a\\nb\\x07"
