import pytest

from leancut._input.formats import parquet
from leancut._input.streams import file_batches, sieve
from leancut._input.text import compression, source


@pytest.fixture(autouse=True)
def tiny_batches(monkeypatch):
    """Small inputs then take the paths of huge ones."""
    monkeypatch.setattr(sieve, "EDGES_PER_PASS", 1)
    monkeypatch.setattr(source, "_FIRST_BLOCK", 37)
    monkeypatch.setattr(source, "_BLOCK", 101)
    monkeypatch.setattr(compression, "_UNPACKED_BLOCK", 101)
    monkeypatch.setattr(file_batches, "HEAD_BYTES", 600)
    monkeypatch.setattr(file_batches, "BLOCK_BYTES", 150)
    monkeypatch.setattr(file_batches, "PART_BYTES", 900)
    monkeypatch.setattr(file_batches, "PART_ROWS", 100)
    monkeypatch.setattr(parquet, "_BATCH_ROWS", 30)
