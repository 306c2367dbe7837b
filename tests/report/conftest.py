import pytest

from leancut._report.study import Study


@pytest.fixture
def no_repair(monkeypatch):
    """It would take most of a small report's time."""
    monkeypatch.setattr(Study, "_repair", lambda *_: None)
