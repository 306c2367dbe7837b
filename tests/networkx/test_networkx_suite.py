"""NetworkX's own tests pass against the backend."""

import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

from leancut._networkx import interface

SUITES = [
    "networkx.algorithms.components.tests.test_biconnected",
    "networkx.algorithms.connectivity",
    "networkx.algorithms.flow.tests.test_gomory_hu",
    "networkx.algorithms.flow.tests.test_maxflow",
    "networkx.algorithms.flow.tests.test_maxflow_large_graph",
    "networkx.algorithms.tests.test_bridges",
]
LEAST_ON_BACKEND = 140  # NetworkX 3.6.1 has 150


def test_networkx_passes_its_own_tests_on_the_backend(tmp_path, record_property):
    census = tmp_path / "census.json"
    options = ["-q", "-p", "no:cacheprovider", "-p", "backend_census", f"--census={census}"]
    environment = {
        "NETWORKX_TEST_BACKEND": "leancut",
        "NETWORKX_FALLBACK_TO_NX": "True",
        "PYTHONPATH": os.pathsep.join([str(Path(__file__).parent), *sys.path]),
        "PYTEST_ADDOPTS": "",
    }
    run = subprocess.run(
        [sys.executable, "-m", "pytest", *options, "--pyargs", *SUITES],
        cwd=tmp_path,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr

    tests = json.loads(census.read_text()).values()
    passed = [test for test in tests if test["outcome"] == "passed"]
    on_backend = [test for test in passed if test["functions"]]
    marked = Counter(test["marked"] for test in tests if test["marked"] is not None)
    record_property(
        "summary", f"Of {len(passed)} NetworkX tests that pass, {len(on_backend)} ran on leancut."
    )
    for reason, count in marked.items():
        record_property("summary", f"{count} are marked: {reason}.")
    assert len(on_backend) >= LEAST_ON_BACKEND
    assert {name for test in on_backend for name in test["functions"]} == set(interface.__all__)
    assert all(marked)
