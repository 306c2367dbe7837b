"""Layers of a map. Their modules import the libraries of the extra `geo`, so call `require_geo`."""

from __future__ import annotations

import sys
from importlib.util import find_spec
from typing import Any

from leancut._base.errors import InputError

from ..adapters import Asked
from ..listing import Listing


def require_geo(purpose: str) -> None:
    if not all(map(find_spec, ("geopandas", "pyogrio"))):
        raise InputError(f"{purpose} needs GeoPandas and pyogrio, which the extra 'geo' installs")


def is_geoframe(source: object) -> bool:
    kind = getattr(sys.modules.get("geopandas"), "GeoDataFrame", ())
    return isinstance(source, kind) and hasattr(source, "geometry")


def list_geoframe(frame: Any, asked: Asked) -> Listing:
    from .edges import list_layer
    from .layer import Layer

    if asked.n is not None:
        raise InputError("a GeoDataFrame names its own vertices: leave out n")
    return list_layer(Layer.of_geoframe(frame), asked)
