"""Tables of survey observations."""

import math

import pandas as pd

from geoteach.network._observations import (
    ANGULAR,
    COORDINATES,
    EXTRAS,
    INCLINED,
    KINDS,
    Observation,
    checked,
    extended,
)
from geoteach.readers._cells import (
    ANGLES,
    LENGTHS,
    MISSING,
    NOTE,
    SMALL_ANGLES,
    Numbers,
    heading,
    is_plain,
    is_value,
    may_be_packed,
    split_unit,
)
from geoteach.readers._convert import fitted, joined, reading, records
from geoteach.readers._covariances import COLUMNS, Entry, agreed_sigma, covariances, linked
from geoteach.readers._doubts import Given, Question, answered, propose, with_unit
from geoteach.readers._header import Layout, find_header, possible_header
from geoteach.readers._reading import attach
from geoteach.readers._roles import check_roles, column, doubt_header, give_roles, roles_of, titles
from geoteach.readers._split import load
from geoteach.readers._table import LENGTH, Column, Field, Table
from geoteach.readers._text import FilePath, doubt, fault
from geoteach.readers._warnings import warn_of_unused

_ROLES, _KINDS = roles_of("observations"), roles_of("kinds")
_HEIGHTS = ("instrument_height", "target_height")
_FIELDS = dict.fromkeys(_ROLES.values(), Field()) | dict.fromkeys(_HEIGHTS, LENGTH)
_FIELDS |= dict.fromkeys(COLUMNS, Field(("", "mm2", "cm2", "m2"), usual="mm²"))
_FIELDS["value"] = Field(("", *LENGTHS, *ANGLES), parts=True)
_FIELDS["sigma"] = Field(("", *LENGTHS, *ANGLES, *SMALL_ANGLES), usual="mm, arcseconds or cc")


def read_observations(
    path: FilePath,
    *,
    angle_unit: str = "degrees",
    columns: Given = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a table of observations, for ``network.Survey``.

    Parameters
    ----------
    path
        A table with the columns ``kind``, ``station`` (or ``from``), ``target`` (or ``to``),
        ``value`` and ``sigma``, and if needed ``back`` for angles and ``set`` for directions.
        Without a header they come in that order. A kind is direction, angle, azimuth, distance,
        dh, slope_distance or zenith_angle; dx, dy or dz for a component of a vector; or x, y or z
        for an observed coordinate, which has no target. A sigma without a unit is in millimetres,
        in arcseconds, or for gon in cc. Further columns may give the ``instrument_height`` and
        ``target_height`` in metres. ``cov_x``, ``cov_y`` and ``cov_z`` give a component's or a
        coordinate's row of its covariance matrix, in mm² or as headed, as in ``cov_x [m2]``. A
        sigma beside a variance must agree within 10 %, and the variance is used.
    angle_unit
        ``"degrees"``, ``"gon"`` or ``"DDD.MMSS"``: the unit of an angle written as a bare number.
    columns
        What the columns hold, as for ``read_points``, if the header does not say.
    encoding
        Needed only for a code page other than Windows-1250.

    Returns
    -------
    table
        Those seven columns, with every value and sigma in degrees or metres. With observations in
        space it also has ``instrument_height``, ``target_height`` and ``correlation``. Each row
        keeps its own correlations, so you can sort and filter the rows. A changed sigma scales its
        covariances. For correlations between other rows, use ``network.correlated``.
    """
    if angle_unit not in ("degrees", "gon", "DDD.MMSS"):
        raise ValueError(f"angle_unit is {angle_unit!r}. Give 'degrees', 'gon' or 'DDD.MMSS'.")
    source = load(path, encoding)
    return answered(lambda given: _from_table(source, given, angle_unit), columns)


def _from_table(table: Table, given: Given, angle_unit: str) -> pd.DataFrame:
    table = find_header(table, Layout(lambda cell: _column(cell).role in _FIELDS, _is_data))
    if not (headings := titles(table, given)):
        headings, top = list(Observation._fields), possible_header(table)
        pairs = zip(headings, [*(top.cells if top else []), *headings], strict=False)
        assumed = [with_unit(role, _FIELDS, title) for role, title in pairs]
        doubt_header(table, assumed, likely=heading(table.first[0])[0] in _KINDS)
    fields = _FIELDS | {"value": _FIELDS["value"]._replace(usual=f"m or {angle_unit}")}
    give_roles(table, map(_column, headings), fields)
    notes = _check_columns(table)
    roles, values = table.roles, table.places("value")
    lengths, angles = list[float](), list[float]()  # NaN for one that has its own unit
    units = {"sigma": ""} | {r: each.unit for r, each in zip(roles, table.columns, strict=True)}
    numbers = table.numbers(k for k, role in enumerate(roles) if role and fields[role].usual)

    def record(row: list[str]) -> tuple[Observation, list[float]]:
        note = next((row[k] for k in notes[::-1] if 0 < k < len(row)), "")
        row = fitted(row, len(roles))
        cells = dict.fromkeys(fields, "") | dict(zip(roles, row, strict=True)) | {"note": note}
        _refuse_shifted(cells, units, table.separator, bool(table.header or given))
        parts = [row[k] for k in values]
        while parts and parts[-1].lower() in MISSING:  # a distance has no minutes or seconds
            parts.pop()
        cells["value"] = joined("the value", parts)
        one, covariances = _observation(cells, units, numbers, angle_unit.lower())
        bare = angles if one.kind in ANGULAR else lengths
        bare.append(one.value if is_plain(cells["value"]) else math.nan)
        return one, covariances

    found = records(table, record)
    if angle_unit == "degrees" and not units["value"] and may_be_packed(angles):
        message = "all angles could be packed. Give angle_unit='DDD.MMSS', or write ° after them."
        doubt(table.path, None, message)
    applied = [angle_unit.lower(), *(ANGLES if all(map(math.isnan, angles)) else ())]
    warn_of_unused(table, [*applied, *(LENGTHS if all(map(math.isnan, lengths)) else ())])
    entries = [Entry(line, *one) for line, one in found.items()]
    return attach(_table(linked(table.path, entries)), reading(table, list(found)))


def _table(observations: list[Observation]) -> pd.DataFrame:
    if all(type(one) is Observation for one in observations):
        return pd.DataFrame(observations)
    table = pd.DataFrame([extended(one) for one in observations])
    # A survey refuses the table if one of these columns is dropped on the way.
    table.attrs["needs"] = [name for name in EXTRAS if any(table[name])]
    return table


def _column(title: str) -> Column:
    found = column(title, _ROLES, _FIELDS)
    return found if found.role in _FIELDS else Column("", "", title)


def _check_columns(table: Table) -> list[int]:
    """Return the notes. No other column is skipped: it might hold a unit, or part of a value."""
    roles, notes = table.roles, []
    if "kind" not in roles and not any(heading(c)[0] in _KINDS for c in table.first):
        message = (
            "no column says what was observed. Each row must be one observation, with the columns "
            "kind, station, target, value and sigma, as in «dh,A,B,1.234,2». Add the column kind, "
            f"and give each value its own row. The kinds are {', '.join(KINDS)}."
        )
        raise fault(table.path, (table.header or table.rows[0]).line, message)
    needed = Observation._fields[: 4 if {*COLUMNS} & {*roles} else 5]
    for k in table.places(""):
        words = heading(title := table.columns[k].title)[0]
        if NOTE.search(words) or words in ("date", "time"):
            notes.append(k)
        elif (words or k) and title != "-" and any(table.column(k)):
            cause = f"I do not know the column «{title}». Write a unit after its number"
            raise Question(table, cause, propose(table, needed))
    check_roles(table, needed)
    return notes


def _refuse_shifted(
    cells: dict[str, str], units: dict[str, str], separator: str, headed: bool
) -> None:
    """A separator within a name or a number pushes the sigma into the next column."""
    kind = _KINDS.get(heading(cells["kind"])[0])
    spare = cells["note"] or (cells["set"] if kind != "direction" else "")
    heights = (cells[role] for role in _HEIGHTS if units.get(role) not in ("cm", "mm"))
    spare = spare or next((cell for cell in heights if cell.strip("0").isdecimal()), "")
    whole = cells["value"].lstrip("-").isdecimal()
    if separator in ", " and whole and is_plain(spare):
        raise ValueError(
            f"the value «{cells['value']}» may be a piece of a name or a number, since «{spare}» "
            "follows the sigma. Write the value with a decimal point, and quote spaced names."
        )
    if kind == "angle" and whole and not headed:
        raise ValueError("without a header, an angle's three names could be in any order. Add one.")


def _is_data(cells: list[str]) -> bool:
    named = len(cells) > 2 and heading(cells[0])[0] in _KINDS
    return named or (len(cells) > 4 and is_value(cells[3]) and is_value(cells[4]))


def _observation(
    cells: dict[str, str], units: dict[str, str], numbers: Numbers, angle_unit: str
) -> tuple[Observation, list[float]]:
    if (kind := _KINDS.get(heading(cells["kind"])[0])) is None:
        raise ValueError(f"«{cells['kind']}» is no kind of observation. Use {', '.join(KINDS)}.")
    back = "" if cells["back"] == "-" else cells["back"]
    if back and kind != "angle":
        raise ValueError(
            f"a {kind} has no back point, but «{back}» stands in that column. Look for a space in "
            "a value, or a decimal comma between commas."
        )
    known = {"value": [*LENGTHS], "sigma": [*LENGTHS]}
    if kind in ANGULAR:
        known = {"value": [*ANGLES], "sigma": [*ANGLES, *SMALL_ANGLES]}
    for role in ("value", "sigma"):
        if units[role] and units[role] not in known[role]:
            raise ValueError(
                f"the {role} column is headed «{units[role]}», which does not suit a {kind}. "
                "Take the unit out of the heading, and write it after the numbers."
            )

    if kind in ANGULAR:
        unit = units["value"] or angle_unit
        value = numbers.angle(cells["value"], unit)
        if abs(value) > 360:
            raise ValueError(f"«{cells['value']}» is over a full turn. Is angle_unit='gon' meant?")
        in_gon = (
            ANGLES[unit] == 0.9
            if is_plain(cells["value"])
            else "g" in cells["value"].lower().replace("deg", "")
        )
        text, own = split_unit(cells["sigma"], SMALL_ANGLES)
        scale = own or units["sigma"] or ("cc" if in_gon else "″")
        small = is_plain(text) and scale in SMALL_ANGLES
        sigma = numbers.number(text) * SMALL_ANGLES[scale] if small else numbers.angle(text, scale)
    else:
        value = numbers.length(cells["value"], units["value"])
        sigma = numbers.length(cells["sigma"], units["sigma"] or "mm")
    if is_plain(cells["sigma"]) and not units["sigma"] and 0 < numbers.number(cells["sigma"]) < 0.1:
        raise ValueError(
            f"a bare sigma is in mm or seconds, and «{cells['sigma']}» looks like a larger "
            "unit. Write its unit after it."
        )
    row = covariances(kind, cells, units, numbers)
    sigma = agreed_sigma(kind, sigma, row)
    if math.isnan(value + sigma):
        missing = "value" if math.isnan(value) else "sigma"
        raise ValueError(f"the {missing} is missing. Fill it in, or put # before the line.")
    target = "" if cells["target"] == "-" and kind in COORDINATES else cells["target"]
    fields = (kind, cells["station"], target, value, sigma, back, cells["set"])
    return checked(extended((*fields, *_heights(kind, cells, units, numbers)))), row


def _heights(
    kind: str, cells: dict[str, str], units: dict[str, str], numbers: Numbers
) -> list[float]:
    """Where the table has a column of heights, a gap in it is more likely forgotten than zero."""
    heights = []
    for role in _HEIGHTS:
        height = numbers.length(cells[role], units.get(role, ""))
        if math.isnan(height) and role in units and kind in INCLINED:
            raise ValueError(f"the {role.replace('_', ' ')} is missing. Fill it in, or write 0.")
        heights.append(0.0 if math.isnan(height) else height)
    return heights
