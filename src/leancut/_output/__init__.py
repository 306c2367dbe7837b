"""Results as files: one module a format. A writer knows only a result's forms."""

from .csv_writer import csv_bytes
from .destination import check_destination, write_file
from .json_writer import json_bytes

__all__ = ["check_destination", "csv_bytes", "json_bytes", "write_file"]
