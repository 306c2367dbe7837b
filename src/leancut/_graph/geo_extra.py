"""Whether the libraries for maps are there, without loading them."""

from __future__ import annotations

import sys
from importlib.util import find_spec

from leancut._base.errors import InputError


def require_geo(purpose: str) -> None:
    if not all(map(find_spec, ("geopandas", "pyogrio"))):
        raise InputError(f"{purpose} needs GeoPandas and pyogrio, which the extra 'geo' installs")


def is_geoframe(source: object) -> bool:
    kind = getattr(sys.modules.get("geopandas"), "GeoDataFrame", ())
    return isinstance(source, kind) and hasattr(source, "geometry")
