"""Results as files: one module a format."""

from .answer import Answer, CutAnswer, SeparatorAnswer
from .files import check_destination, write_file
from .json_reader import read_json
from .json_writer import json_text

__all__ = [
    "Answer",
    "CutAnswer",
    "SeparatorAnswer",
    "check_destination",
    "json_text",
    "read_json",
    "write_file",
]
