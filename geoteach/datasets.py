"""The data that the course ships. ``data/README.md`` gives each item's source and licence."""

import difflib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely

from geoteach.sphere import Position

_DATA = Path(__file__).parent / "data"


def airports() -> pd.DataFrame:
    """Return thirty airports, indexed by city, with their IATA ``code``, ``lat`` and ``lon``.

    From Mike Borsetti's airportsdata (MIT licence).
    """
    return pd.read_csv(_DATA / "airports.csv", index_col="name", encoding="utf-8")


def airport(city: str) -> Position:
    """Return the position of one of the ``airports``.

    >>> airport("Prague")
    Position(lat=50.1008, lon=14.26)
    """
    table = _airports()
    row = table.loc[_find(city, table.index, "airport")]
    return Position(float(row["lat"]), float(row["lon"]))


def country(name: str) -> Position:
    """Return the outline of a country's largest piece of land, as arrays ``lat`` and ``lon``.

    From Natural Earth at 1:50 million (public domain), so good to a kilometre or two. Islands
    are left out, enclaves are not cut out, and land across the antimeridian counts as an island.

    >>> len(country("Czechia").lat) > 100
    True
    """
    with np.load(_DATA / "natural_earth.npz") as file:
        names = file["country_names"].tolist()
    parts = shapely.get_parts(_layer("countries_50m")[names.index(_find(name, names, "country"))])
    largest = max(parts, key=lambda part: part.area * np.cos(np.radians(part.centroid.y)))
    lon, lat = shapely.get_coordinates(largest.exterior).T
    return Position(lat, lon)


def land(scale: str = "110m") -> list[shapely.Polygon]:
    """Return Natural Earth's land at ``"110m"`` or ``"50m"``, in shapely's order: lon, lat."""
    return list(_layer(f"land_{_find(scale, ['110m', '50m'], 'scale')}"))


def borders(scale: str = "110m") -> list[shapely.LineString]:
    """Return Natural Earth's borders at ``"110m"`` or ``"50m"``, in shapely's order: lon, lat."""
    return list(_layer(f"borders_{_find(scale, ['110m', '50m'], 'scale')}"))


_airports = cache(airports)


@cache
def _layer(name: str) -> Any:
    with np.load(_DATA / "natural_earth.npz") as file:
        offsets = tuple(file[key] for key in sorted(file) if key.startswith(f"{name}_offsets"))
        points = np.cumsum(file[f"{name}_steps"], axis=0) / 10_000
        kind = shapely.GeometryType(int(file[f"{name}_kind"]))
    return shapely.from_ragged_array(kind, points, offsets)


def _find(name: str, names: Iterable[str], kind: str) -> str:
    """Return the known name that matches in any letter case, or say what there is."""
    known = {known.casefold(): known for known in names}
    key = str(name).strip().casefold()
    if key in known:
        return known[key]
    similar = difflib.get_close_matches(key, known, n=3, cutoff=0.7)
    choices = ", ".join(repr(known[match]) for match in similar or sorted(known))
    remedy = f"Did you mean {choices}?" if similar else f"Choose from {choices}."
    raise ValueError(f"The course has no {kind} named {name!r}. {remedy}")
