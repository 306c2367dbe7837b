"""The flags for one-way edges and for groups."""

import pytest

STREETS = "from,to,oneway,valve,duct\ns,a,yes,0,D1\na,b,yes,0,\nb,s,yes,1,D1\nb,end,yes,0,\n"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "l.csv").write_text(STREETS)
    (tmp_path / "arcs.txt").write_text("s a\na b\nb s\n")
    (tmp_path / "ducts.csv").write_text("a,b,trench,cable\ns,a,T1,C1\ns,b,T1,C2\n")


@pytest.mark.parametrize(
    ("flags", "loss"),
    [
        ("l.csv", 2),
        ("l.csv --direction from", 3),
        ("l.csv --direction either", 1),
        ("l.csv --no-one-way", 1),
        ("l.csv --one-way valve --direction from", 3),
        ("arcs.txt --directed", 2),
        ("l.csv --no-one-way --groups Duct", 3),
        ("l.csv l.csv --no-one-way --multigraph --groups duct", 3),
        ("l.csv --no-one-way --groups ducts.csv --groups-columns trench a b", 3),
    ],
)
def test_the_loss(run, flags, loss):
    assert f"loses {loss}" in run(f"worst {flags} -j 1 --sources s").out


def test_the_notes(run):
    said = run("worst l.csv -j 1 --sources s").err
    assert "marked 4 edges as one-way" in said
    assert "1 vertex has no path from a source and back to one even now" in said
    assert "even now" not in run("worst l.csv -j 1 --sources s --direction from").err
    assert "without --sources, one-way edges join" in run("worst l.csv -j 1").err
    assert "no edge is one-way" in run("worst arcs.txt -j 1 --sources s --direction from").err


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--groups trench", "there is no column 'trench' among"),
        ("--groups ducts.csv", "--groups-columns GROUP FROM TO"),
        ("--groups gone.csv", "gone.csv"),
        ("--groups-sheet 1", "--groups-sheet needs --groups"),
        ("--direction to", "--direction needs --sources"),
        ("--one-way duct", "'duct' holds 'D1', which is not true, false or -1, as --one-way needs"),
        ("--directed --no-two-way", "--directed pairs arcs: leave out --no-two-way"),
    ],
)
def test_refusals(run, flags, message):
    assert message in run(f"worst l.csv -j 1 {flags}", status=2).err
