"""`leancut what-if`: its table of scenarios, its outputs, and their way back to `verify`."""

import json
import re
from contextlib import suppress
from pathlib import Path

import networkx as nx
import openpyxl
import pandas as pd
import pytest

import leancut as lc
from leancut._verify.result_reader import read_result

LINES = """line,from,to,circuits
L1,Dam,Upland,2
L2,Dam,Ford,1
L3,Upland,Ford,1
L4,Ford,City,1
L5,Ford,City,1
L6,City,=Port,1
L7,City,Farm,1000
"""
STORMS = """Scenario,Node,From,To,Link,Copies,u,v,remark
ice,,,,L4,,Dam,City,
,,City,Ford,,,,,the other one
fire,Ford,,,,,,,
calm,,,,,,Dam,'=Port,
digger,,,,L7,,,,
ice,,Dam,Upland,,2,,,
"""
GRAPH = "lines.csv --label line --copies circuits"
JOB = f"what-if {GRAPH} --scenarios storms.csv"


@pytest.fixture
def run(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text(LINES)
    Path("storms.csv").write_text(STORMS)
    Path("load.csv").write_text("City,40.5\nFarm,0.25\nFord,1\n")
    Path("buried.csv").write_text("City,'=Port\n")
    return run


def losses(run, flags=""):
    scenarios = json.loads(run(f"{JOB} --json {flags}").out)["scenarios"]
    return {scenario["name"]: scenario["lost"] for scenario in scenarios}


def test_summary(run):
    printed = run(JOB)
    assert printed.out.splitlines()[1:] == [
        "4 scenarios, 3 with a loss, 1 of 2 pairs parted",
        "  ice: 3 vertices lost: City, '=Port', Farm; Dam and City are parted",
        "  fire: 2 vertices lost: Dam, Upland",
        "  digger: 1 vertex lost: Farm",
        "  calm: nothing lost; Dam and '=Port' are joined",
    ]
    assert "passed over the column 'remark'" in printed.err


def test_importance_and_sources(run):
    assert losses(run, "--importance load.csv")["ice"] == ["Dam", "Upland", "Ford"]
    assert losses(run, "--sources Dam,Upland")["fire"] == ["City", "=Port", "Farm"]


@pytest.mark.parametrize("k", [1, 2, 50])
def test_k_changes_no_answer(run, k):
    assert losses(run, f"-k {k}") == losses(run)
    run(f"{JOB} -k {k} -o out.json")
    run(f"verify {GRAPH} out.json")


def test_what_a_summary_prints_can_be_pasted(run):
    Path("storms.csv").write_text(
        "scenario,link,vertex\na,L6 (City-'=Port'),\nb,City-Ford,\n,L5,\nc,,'=Port'\n"
    )
    assert losses(run, "--count-failed") == {
        "a": ["=Port"],
        "b": ["City", "=Port", "Farm"],
        "c": ["=Port"],
    }


def test_row_numbers_need_their_word_or_their_flag(run):
    job = "what-if lines.csv --columns from to --scenarios storms.csv"
    for cell, flag, status in (("row 5", "", 0), ("5", "--own-labels", 0), ("5", "", 2)):
        Path("storms.csv").write_text(f"link\n{cell}\n")
        assert ("1 vertex lost: '=Port'" in run(f"{job} {flag}", status).out) == (status == 0)


def test_added_edges(run):
    Path("storms.csv").write_text(
        "scenario,Line,Added from,added_to,u,v\n"
        "fix,L7,Farm,Dam,,\n,L6,,,Farm,City\nidle,,Dam,City,,\n"
    )
    assert losses(run) == {"fix": ["=Port"], "idle": []}
    for ending in ("json", "leancut"):
        run(f"{JOB} -o out.{ending}")
        assert run(f"verify {GRAPH} out.{ending}").out.startswith("checked in full")


def test_groups_and_arrows(run):
    Path("streets.csv").write_text(
        "from,to,oneway,duct\na,b,1,D1\nb,c,1,D2\nc,a,1,D2\nc,d,0,D1;D3\nd,a,0,\n"
    )
    Path("storms.csv").write_text("scenario,group,u,v\ndig,D2,a,b\nboth,D3; group D2,,\n")
    job = "what-if streets.csv --groups duct --sources a --scenarios storms.csv"
    assert run(job).out.splitlines()[2:] == [
        "  both: 2 vertices lost: b, c",
        "  dig: 1 vertex lost: b; a and b are not joined both ways",
    ]
    assert "dig: nothing lost; a reaches b" in run(f"{job} --direction from").out
    for ending in ("json", "leancut"):
        run(f"{job} -o out.{ending}")
        assert run(f"verify streets.csv out.{ending}").out.startswith("checked in full")
        run(f"verify streets.csv --no-one-way out.{ending}", status=1)
    Path("storms.csv").write_text("vertex,duct\nd,D2\n")
    assert "the column 'duct' names groups" in run(job, status=2).err


def test_a_table_of_contingencies_is_one_of_scenarios(run):
    Path("streets.csv").write_text("from,to,oneway,duct\na,b,1,1\nb,c,1,2\nc,a,1,2\nc,a,0,3\n")
    model = "streets.csv --groups duct --sources a"
    run(f"contingencies {model} -j 2 --remove both -o ranked.csv")
    run(f"what-if {model} --scenarios ranked.csv --totals -o again.csv")
    assert pd.read_csv("again.csv").lost.tolist() == pd.read_csv("ranked.csv").lost.tolist()
    Path("storms.csv").write_text("vertex,duct\nb,2\n")
    assert "names groups" in run(f"what-if {model} --scenarios storms.csv", status=2).err


def test_tables(run):
    assert run(f"{JOB} --importance load.csv --sources Dam --totals -o -").out.splitlines() == [
        "scenario,lost,loss,u,v,connected",
        '"ice",3,40.75,"Dam","City",0',
        '"fire",4,41.75,,,',
        '"calm",0,0.0,"Dam","\'=Port",1',
        '"digger",1,0.25,,,',
    ]
    run(f"{JOB} --between Dam Farm -o out.parquet")
    table = pd.read_parquet("out.parquet").fillna("")
    assert table[table.scenario.isin(["fire", "calm"])].to_numpy().tolist() == [
        ["fire", 2, "Dam", "Farm", 0, "Dam"],
        ["fire", 2, "Dam", "Farm", 0, "Upland"],
        ["calm", 0, "Dam", "=Port", 1, ""],
    ]


@pytest.mark.parametrize(
    "table",
    [
        "link 1;link 2\nL4;L5\nL7;L7\n",
        "from1\tto1\tedge\nFord\tCity\tL5\n\t\tL7\n",
        "source,target,label,from_2,to_2\nCity,Ford,L4,Ford,City\n,,L7,,\n",
    ],
)
def test_without_names_each_row_is_a_scenario(run, table):
    Path("storms.csv").write_text(table)
    assert losses(run) == {2: ["City", "=Port", "Farm"], 3: ["Farm"]}


def test_numbers_are_taken_for_failures_only_under_such_a_title(run):
    Path("path.txt").write_text("1 2\n2 3\n3 4\n")
    for title, status in (("hours", 0), ("remark on the bus", 0), ("Bus", 2)):
        Path("storms.csv").write_text(f"from,to,{title}\n1,2,3\n")
        assert repr(title) in run("what-if path.txt --scenarios storms.csv", status).err


def test_a_workbook_with_numbers_for_names(run):
    Path("path.txt").write_text("1 2\n2 3\n3 4\n")
    book = openpyxl.Workbook()
    for row in (["vertex"], [2.0], [], [3]):
        book.active.append(row)
    book.create_sheet("Bad").append(["vertex"])
    book["Bad"].append([2.5])
    book.save("storms.xlsx")
    job = "what-if path.txt --scenarios storms.xlsx"
    assert run(f"{job} -o -").out == "scenario,lost,vertex\n2,1,1\n4,1,4\n"
    assert "line 2: '2.5' is not a vertex" in run(f"{job} --scenarios-sheet bad", status=2).err


@pytest.mark.parametrize(
    ("table", "flags", "cause"),
    [
        ("Dam,Ford\n", "", "line 1: the first row must have titles"),
        ("u,v\nDam,Ford\n", "", "u and v only ask"),
        ("from,vertex\nDam,\n", "", "line 1: the columns 'from' and 'to' need each other"),
        ("node,vertex\nDam,Ford\n", "", "line 1: two columns are for 'vertex'"),
        ("from,to,town\nDam,Ford,\n,,City\n", "", "the column 'town' names vertices or links"),
        ("vertex,Cable No\nDam,L4\n", "", "the column 'Cable No' names vertices or links"),
        ("vertex\n", "", "no scenario below the titles"),
        ("vertex\nDam,Ford\n", "", "line 2: the row has more cells"),
        ("scenario,vertex\n,Dam\n", "", "line 2: the first scenario has no name"),
        ("vertex\nDam\n\nFjord\n", "", "line 4: 'Fjord' is not a vertex"),
        ("from,to\nDam,\n", "", "line 2: the row has only one of"),
        ("scenario,from,to\na,Dam,City\n,Dam,Ford\n", "", "line 2: in the scenario 'a', the graph"),
        ("from,to,copies\nDam,Ford,\nDam,Upland,3\n", "", "line 3: 3 edges between"),
        ("from,to,copies\nDam,Ford,0\n", "", "line 2: copies must be a whole number"),
        ("vertex,copies\nDam,2\n", "", "line 2: copies needs a link"),
        ("link,copies\nL1,1\n", "", "line 2: a label fails its link whole"),
        ("link\nL9\n", "", "line 2: the graph has no link 'L9': its labels are like 'L1'"),
        ("link\nL6\n", "--protected-edges buried.csv", "line 2: .*cannot fail: it is protected"),
        ("link,from,to\nL1,Dam,Ford\n", "", "line 2: the link 'L1' does not join"),
        ("scenario,vertex,u,v\na,,Dam,Ford\na,,Dam,City\n", "", "line 3: the scenario has another"),
        ("group\nD1\n", "", "line 2: there is no group 'D1': say with --groups"),
        ("added_from,vertex\nDam,\n", "", "line 1: the columns 'added_from' and 'added_to' need"),
        ("link,new from\nL1,Dam\n", "", "the column 'new from' names vertices or links"),
        ("vertex,also\nDam,L4 (Ford-City)\n", "", "the column 'also' names vertices or links"),
        ("scenario,vertex\na,Dam\n,Ford\n", "--protected Dam", "line 2: .*'Dam' is protected"),
        ("vertex\nDam\n", "--between Dam Fjord", "'Fjord' is not a vertex"),
        ("vertex\nDam\n", "--scenarios-sheet 1", "no workbook"),
        ("vertex\nDam\n", "-o storms.csv", "would overwrite the input"),
        ("vertex\nDam\n", "-o out.graphml", "the ending must be one of"),
    ],
)
def test_mistakes_name_their_row(run, table, flags, cause):
    Path("storms.csv").write_text(table)
    assert re.search(cause, run(f"{JOB} {flags}", status=2).err)


def test_labels_are_asked_for(run):
    plain = "what-if lines.csv --columns from to --multigraph --scenarios storms.csv"
    assert "the graph's links have no labels: pass --label" in run(plain, status=2).err


@pytest.mark.parametrize("flags", ["", "--importance load.csv --totals", "--sources Dam,Farm"])
@pytest.mark.parametrize("ending", ["json", "leancut"])
def test_results_verify_for_their_graph_alone(run, flags, ending):
    run(f"{JOB} {flags} -o out.{ending}")
    assert run(f"verify {GRAPH} out.{ending}").out.startswith("checked in full")
    Path("lines.csv").write_text(LINES + "L8,Upland,City,1\n")
    assert "in the scenario 'ice'" in run(f"verify {GRAPH} out.{ending}", status=1).err


def test_no_damage_to_the_json_passes_or_escapes_as_a_traceback(run):
    document = json.loads(run(f"{JOB} --importance load.csv --json").out)
    graph = lc.read_graph("lines.csv", label="line", copies="circuits")
    ice = document["scenarios"][0]
    junk = ["x", -1, 10**400, 1.5, True, [[]], [{}], ["City"] * 2, [["Dam", "Ford", 2**61 - 1]], {}]
    own = ("importance", "sources", "protected_edges", "scenarios", "k")
    fields = [(document, name) for name in own]
    for holder, name in fields + [(ice, name) for name in ice if name != "name"]:
        for value in junk:
            kept, holder[name] = holder[name], value
            Path("bad.json").write_text(json.dumps(document))
            holder[name] = kept
            with suppress(lc.LeancutError):
                lc.verify(graph, read_result("bad.json", graph, None))
                assert (name, value) == ("k", 10**400)


@pytest.mark.parametrize(
    "table",
    [
        "Scenario ID,link\ncalm,\nice,L4\nice,L5\n",
        "scenario,Line\ncalm,\nice,L4\n,L5\n",
        "scenario;bus0;bus1;copies\ncalm;;;\nice;Ford;City;2,0\n",
        "Scenario name,origin,dest\ncalm,,\nice,Ford,City\nice,Ford,City\n",
    ],
)
def test_the_titles_that_owners_use(run, table):
    Path("storms.csv").write_text(table)
    assert losses(run) == {"calm": [], "ice": ["City", "=Port", "Farm"]}


def test_a_first_column_that_may_group_the_rows(run):
    Path("storms.csv").write_text("Event,link\nice,L4\nice,L5\n")
    assert "'Event' may group the rows" in run(JOB, status=2).err


def test_a_table_of_contingencies_may_have_captions(run):
    nx.write_gml(nx.path_graph(["Oslo", "Hamar", "Hamar ", "Alta"]), "sites.gml")
    Path("sites.gml").write_text(Path("sites.gml").read_text().replace("Hamar ", "Hamar"))
    run("contingencies sites.gml -j 1 --remove both -o ranked.csv")
    run("what-if sites.gml --scenarios ranked.csv --totals -o again.csv")
    ranked = pd.read_csv("ranked.csv")
    assert "vertex_1_caption" in ranked
    assert pd.read_csv("again.csv").lost.tolist() == ranked.lost.tolist()
