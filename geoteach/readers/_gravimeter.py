"""Gravimeter readings, from an instrument's own file or a plain table."""

import numpy as np
import pandas as pd

from geoteach.readers._cells import MISSING, Numbers
from geoteach.readers._doubts import Given, answered
from geoteach.readers._logbook import read_log, scaled
from geoteach.readers._reading import attach, reading_of
from geoteach.readers._scintrex import is_scintrex, read_scintrex
from geoteach.readers._split import load
from geoteach.readers._table import LENGTH, Field, lat_and_lon
from geoteach.readers._text import FilePath, doubt, fault

_GRAVITY = {"": 1, "mgal": 1, "μgal": 1e-3, "ugal": 1e-3}
_ANSWERS = dict.fromkeys(("yes", "true", "1", "ano"), True)
_ANSWERS |= dict.fromkeys(("no", "false", "0", "ne"), False)


def _answer(numbers: Numbers, cell: str, unit: str) -> bool | None:
    if cell.lower() not in MISSING | set(_ANSWERS):
        raise ValueError(f"tide_applied is «{cell[:60]}». Write yes or no.")
    return _ANSWERS.get(cell.lower())


_FIELDS = {
    "station": Field(),
    **dict.fromkeys(("reading", "tide"), scaled(_GRAVITY, "mGal")),
    "tide_applied": Field([""], _answer),
    **lat_and_lon(),
    **dict.fromkeys(("height", "instrument_height"), LENGTH),
}
_FIRST = ["station", "time", "reading", "tide", "lat", "lon", "height", "tide_applied"]


def read_gravimeter(
    path: FilePath,
    *,
    tide_applied: bool | None = None,
    columns: Given = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read a Scintrex CG-5 or CG-6 file, or a table, for ``gravity.adjust``.

    Parameters
    ----------
    path
        A table needs a header with ``station``, ``utc`` and ``reading``, and may have the other
        columns named below.
    tide_applied
        For a table without such a column: whether its readings already hold the tide.
    columns
        What the columns hold, as for ``read_points``, if the header does not say.
    encoding
        Needed only for a code page other than Windows-1250.

    Returns
    -------
    table
        ``station``, ``time`` in UTC, the ``reading`` and ``tide`` in mGal as the file has them,
        ``lat``, ``lon``, ``height``, and ``tide_applied``. A Scintrex file adds the reading's
        ``spread``, the ``line`` and the ``instrument``, and a CG-6 the ``instrument_height``.
        If you reuse station numbers, join the ``line`` to them.

    Notes
    -----
    Where a CG-5's rows begin with a position, the first word of the last ``Note:`` names the
    station. Heights of the instrument in notes are not read. ``GMT DIFF.`` is added to the clock,
    unless the file's tide shows that the meter subtracted it. If ``ALT.`` is no height, ``height``
    is 0. In a CG-6's file, ``--`` and ``****`` are gaps.
    """
    source, needed = load(path, encoding), ["station", "reading"]
    if is_scintrex(source.text):
        table = read_scintrex(source)
    else:
        table = answered(lambda given: read_log(source, given, "gravity", _FIELDS, needed), columns)
    how = reading_of(table)
    table = table.assign(**{name: np.nan for name in _FIRST if name not in table})
    if (largest := table["tide"].abs().max()) > 1:
        message = "but it never exceeds 0.3. If the column is in µGal, head it tide [uGal]."
        doubt(path, None, f"the tide is read as {largest:g} mGal, {message}")
    if tide_applied is not None:
        if (table["tide_applied"] == (not tide_applied)).any():
            raise fault(path, None, f"the file contradicts tide_applied={tide_applied}. Omit it.")
        table["tide_applied"] = tide_applied
    return attach(table[list(dict.fromkeys([*_FIRST, *table.columns]))], how)
