"""What the help says beside the commands' own words."""

from __future__ import annotations

from .commands import COMMANDS

# Spelled out, since the readers import NumPy. A test compares them.
FORMATS = (
    "edgelist csv parquet excel metis pace dimacs mtx graphml gml gexf json sif matpower pajek "
    "graph6 sparse6 geojson geopackage shapefile flatgeobuf epanet tntp sndlib pandapower "
    "hmetis hyperedges"
)

OVERVIEW = """\
FILE is a table, a map's layer or a graph file, perhaps compressed or zipped; - is standard input.
K means that cuts of size < K are found. "leancut JOB --help" tells more.

{examples}

exit status: 0, 1 if verify or --fail-above fails, 2 for bad input or usage, 130 after Ctrl-C"""


def examples(jobs: list[str], each: int | None = None) -> str:
    lines = [f"  leancut {job} {rest}" for job in jobs for rest in COMMANDS[job].examples[:each]]
    return "\n".join(["examples:", *lines])
