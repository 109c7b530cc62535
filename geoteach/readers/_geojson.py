"""Contours: read from the lines of a vector file, and saved as GeoJSON."""

import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from geoteach._numbers import Array
from geoteach.angles import wrap_longitude
from geoteach.readers import _heights, _systems
from geoteach.readers._features import Layer, read_features
from geoteach.readers._reading import Reading, attach
from geoteach.readers._text import FilePath, checked_file, fault
from geoteach.terrain import Contour, Contours, LocalFrame
from geoteach.terrain._lines import checked


def read_contours(
    path: FilePath,
    *,
    height: str | None = None,
    units: _systems.Units = None,
    frame: LocalFrame | None = None,
    layer: Layer = None,
    height_unit: str | None = None,
) -> Contours:
    """Read contours, and return them in metres. ``readers.describe`` shows how they were read.

    Parameters
    ----------
    path
        Lines in GeoJSON or, with the extra ``gis``, in a shapefile, GeoPackage, DXF, KML or GPX.
        Lines of no length, and the labels of a DXF, are left out.
    height
        The property that holds the height, or ``"geometry"`` for the lines' third coordinate. By
        default one named height, elevation, elev, z or the like; failing that, the third
        coordinate.
    units
        ``"metres"`` or ``"degrees"``. By default the file says. If a GeoJSON file does not,
        coordinates that can be longitude and latitude are taken as such, as the format requires.
    frame
        The ``LocalFrame`` into which to bring degrees, such as ``grid.frame``. By default its
        origin is the sheet's middle, rounded to 0.1°.
    layer
        The name of a layer, or a list of names. Needed where several layers have lines.
    height_unit
        The unit of the file's heights, such as ``"m"``, ``"ft"`` or ``"ftUS"``.
    """
    _systems.check(units, height_unit)
    file = checked_file(path)
    source = read_features(file, "LineString", layer)
    system = source.system(units)
    levels, used, said = _heights.heights(
        source, system, height, height_unit, lambda name: f"height={name!r}", True
    )
    lines = [np.column_stack(system.place(*each.points[:, :2].T)) for each in source.features]
    if system.units != "degrees":
        frame = None
    else:
        try:
            frame = frame or _middle(*np.concatenate(lines).T)
            lines = [np.column_stack(frame.to_metres(*line.T[::-1])) for line in lines]
        except ValueError as cause:
            remedy = "If the coordinates are metres, give units='metres'."
            raise fault(file, None, f"{cause} {remedy}") from None
    found = map(Contour, levels.tolist(), map(checked, lines))
    sheet = Contours((each for each in found if len(each.points) > 1), frame)
    remarks = (*source.remarks, *system.remarks, f"Heights from: {', '.join(used)}", *said)
    if frame:
        remarks += (f"x and y are metres from latitude {frame.lat:g}°, longitude {frame.lon:g}°.",)
    reading = Reading(file.name, source.kind, axes=system.axes, system=system.name, remarks=remarks)
    return attach(sheet, reading)


def _middle(lon: Array, lat: Array) -> LocalFrame:
    if np.ptp(lon) > 180:  # the sheet crosses the meridian where the count starts again
        lon = lon[0] + (lon - lon[0] + 180) % 360 - 180
    return LocalFrame(round(float(np.median(lat)), 1), round(float(np.median(lon)), 1))


def save_contours(path: FilePath, contours: Iterable[Contour], *, overwrite: bool = False) -> None:
    """Write contours as GeoJSON lines with a ``height`` property.

    Contours that know their ``frame`` are written as longitude and latitude. Others stay in metres,
    and the file says so in a member ``units``. An existing file is kept unless you ``overwrite``.
    On a sheet across 180° the longitudes go on beyond ±180°, so that no line jumps or is cut.
    """
    frame, features = getattr(contours, "frame", None), []
    for height, points in contours:
        line = checked(points)
        if frame:
            lat, lon = frame.to_degrees(*line.T)
            line = np.column_stack([frame.lon + wrap_longitude(lon - frame.lon), lat])
        geometry = {"type": "LineString", "coordinates": line.round(9 if frame else 4).tolist()}
        features.append(
            {"type": "Feature", "properties": {"height": float(height)}, "geometry": geometry}
        )
    collection = {
        "type": "FeatureCollection",
        **({} if frame else {"units": "metres"}),
        "features": features,
    }
    text = json.dumps(collection, allow_nan=False)
    try:
        with Path(path).expanduser().open("w" if overwrite else "x", encoding="utf-8") as file:
            file.write(text + "\n")
    except FileExistsError:
        raise fault(
            path, None, "the file exists. Choose another name, or give overwrite=True."
        ) from None
