"""GeoTIFF, through the optional package rasterio."""

import warnings
from pathlib import Path

import numpy as np

from geoteach.readers._cells import LENGTHS
from geoteach.readers._text import fault
from geoteach.terrain._grid import Grid, check_size


def is_tiff(file: Path) -> bool:
    with file.open("rb") as stream:
        return stream.read(4) in (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


def read_geotiff(file: Path) -> tuple[Grid, str | None]:
    """Return the grid and its coordinate system, if the file names one."""
    try:
        import rasterio
    except ImportError:
        remedy = "Run %pip install rasterio in a notebook, or save the grid as ESRI ASCII."
        raise fault(file, None, f"a GeoTIFF needs the package rasterio. {remedy}") from None

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.open(file.resolve(), driver="GTiff") as tiff,
        ):
            check_size(tiff.height, tiff.width)
            place = tiff.transform
            if tiff.count != 1:
                raise fault(
                    file, None, f"it has {tiff.count} bands, like a picture. Heights have one."
                )
            if place.is_identity or place.b or place.d or place.a <= 0:
                raise fault(
                    file, None, "it has no position, or is turned. Export it with north up."
                )
            if LENGTHS.get((unit := tiff.units[0] or "m").lower()) != 1:
                raise fault(file, None, f"its heights are in «{unit}». Convert them to metres.")
            stored = tiff.read(1, masked=True).astype(float).filled(np.nan)
            heights = stored * tiff.scales[0] + tiff.offsets[0]
            crs = tiff.crs.to_wkt() if tiff.crs else None
    except rasterio.errors.RasterioError:
        raise fault(file, None, "this TIFF cannot be read. It may be cut short.") from None
    y = place.f + place.e * np.array([0.5, len(heights) - 0.5])
    rows = heights[:: 1 if place.e > 0 else -1]
    return Grid(rows, place.c + place.a / 2, y.min(), place.a, abs(place.e)), crs
