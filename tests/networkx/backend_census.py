"""A plugin for a run of NetworkX's tests, which notes the backend's functions that each one ran.

Its option `--census FILE` names a JSON file for the outcome of each test.
"""

import json
from pathlib import Path

import pytest

from leancut._networkx import interface

TESTS = {}


def pytest_addoption(parser):
    parser.addoption("--census", type=Path)


@pytest.fixture(autouse=True)
def count_calls(request, monkeypatch):
    """A call counts if the backend answered it, with a result or with one of NetworkX's errors."""
    answered = TESTS.setdefault(request.node.nodeid, {}).setdefault("functions", [])

    def counted(function):
        def call(*args, **kwargs):
            answered.append(function.__name__)
            try:
                return function(*args, **kwargs)
            except NotImplementedError:
                answered.pop()
                raise

        return call

    for name in interface.__all__:
        monkeypatch.setattr(interface, name, counted(getattr(interface, name)))


def pytest_runtest_logreport(report):
    test = TESTS.setdefault(report.nodeid, {"functions": []})
    if report.when == "call" or not report.passed:
        test.update(outcome=report.outcome, marked=getattr(report, "wasxfail", None))


def pytest_sessionfinish(session):
    session.config.getoption("census").write_text(json.dumps(TESTS))
