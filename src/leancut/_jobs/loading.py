"""Opens what was saved. It stands here since it needs every type, the index included."""

from __future__ import annotations

import os
from typing import Any

from .._saved import load_saved


def load(path: str | os.PathLike[str]) -> Any:
    """What its `save` method wrote to this file. Nothing in the file is run.

    Parameters
    ----------
    path : str or path
        The file.

    Returns
    -------
    result, Graph or Hypergraph
        Of the type that was saved.

    Raises
    ------
    FileError
        If the file cannot be read, is damaged or inconsistent, or has a newer version of the
        format.
    """
    return load_saved(path)
