"""Whether a file's coordinates are metres or degrees."""

from typing import Literal

import pyproj

from geoteach.readers._text import FilePath, fault

Units = Literal["metres", "degrees"] | None
ASK = "Give units='metres' or units='degrees'."


def check(units: Units) -> None:
    if units not in (None, "metres", "degrees"):
        raise ValueError(f"units is {units!r}. {ASK}")


def could_be_degrees(west: float, east: float, south: float, north: float) -> bool:
    return west >= -181 and east <= 361 and south >= -90.001 and north <= 90.001


def declared(path: FilePath, crs: str) -> Units:
    """Return the units of a coordinate system that a file names, if they can be used."""
    try:
        system = pyproj.CRS.from_user_input(crs)
    except pyproj.exceptions.CRSError:
        raise fault(path, None, f"its coordinate system is not understood. {ASK}") from None
    unit = system.axis_info[0].unit_name.lower()
    if not unit.startswith(("metre", "meter", "degree")):
        raise fault(
            path, None, f"its coordinates are in the unit «{unit}». Reproject it to metres."
        )
    if system.coordinate_operation and "Pseudo" in system.coordinate_operation.method_name:
        raise fault(path, None, "it is in Web Mercator, whose metres are not true. Reproject it.")
    return "degrees" if unit.startswith("degree") else "metres"
