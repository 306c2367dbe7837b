"""The titles that power grids give their end columns."""

import pandas as pd
import pytest

from format_samples import pairs, read, refusal
from leancut import Graph

TITLES = ["bus0,bus1", "From Bus,To Bus", "from_bus,to_bus", "fbus,tbus", "F_BUS,T_BUS"]
TITLES += ["FROMBUS,TOBUS", "From Bus  Number,To Bus  Number", "hv_bus,lv_bus"]


@pytest.mark.parametrize("titles", TITLES)
def test_wherever_they_stand(tmp_path, titles):
    one, other = titles.split(",")
    table = f"p0,p1,{other},mw,{one}\n7,8,2,50,1\n7,9,3,60,2\n"
    graph = read(tmp_path, "g.csv", f"Exported,today\n\n{table}", weight="mw")
    assert (graph.names.pairs(graph.edges), graph.weights.tolist()) == ([(1, 2), (2, 3)], [50, 60])
    (tmp_path / "g.csv").write_text(table)
    assert pairs(Graph(pd.read_csv(tmp_path / "g.csv"))) == [(1, 2), (2, 3)]


def test_buses_that_are_named_like_the_titles(tmp_path):
    assert read(tmp_path, "g.txt", "bus0 bus1\nbus1 bus2\n").m == 2
    assert read(tmp_path, "g.txt", "bus2 bus3\nbus0 bus1\nbus3 bus4\n").m == 3
    assert "header" in refusal(tmp_path, "g.csv", "bus0,bus1\nbus1,bus2\n")
    table = "name,x,bus0,bus1\nL1,1,bus1,bus2\n"
    assert pairs(read(tmp_path, "g.csv", table, header=True)) == [("bus1", "bus2")]
