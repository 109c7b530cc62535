"""RINEX, the format in which satellite receivers' data is exchanged."""

from collections import Counter
from pathlib import Path

import pandas as pd

from geoteach.readers._reading import Reading, attach
from geoteach.readers._rinex_lines import Lines, add_to_header
from geoteach.readers._rinex_navigation import read_navigation
from geoteach.readers._rinex_observations import read_epochs
from geoteach.readers._text import FilePath, doubt, fault

_SYSTEMS = {
    "R": "GLONASS",
    "E": "Galileo",
    "C": "BeiDou",
    "J": "QZSS",
    "I": "NavIC",
    "S": "SBAS",
}


def read_rinex(path: FilePath) -> pd.DataFrame:
    """Read the GPS observations or ephemerides in a RINEX file of version 2 or 3.

    The file may be packed with gzip, with Hatanaka's compression, or with both. If it is cut
    short, the complete records are returned with a warning.

    Every row has a ``time`` in UTC, the same moment as ``gps_time`` in seconds since 6 January
    1980, and a ``satellite``, such as "G07". ``table.attrs["other_constellations"]`` counts the
    records that were passed over.

    **Observations** have a row for each epoch and satellite, with ``code_l1`` and ``code_l2`` in
    metres, ``phase_l1`` and ``phase_l2`` in cycles, ``lost_lock``, and the antenna's offset from
    the marker: ``antenna_height``, ``antenna_east``, ``antenna_north``. A missing value is NaN,
    and so is a phase that may be wrong by half a cycle.
    ``attrs`` also holds ``marker``, ``receiver``, ``antenna`` and ``approximate_position``.

    **Ephemerides** have a row for each message, in metres, degrees and seconds:

    - ``healthy``;
    - the ellipse: ``semimajor_axis``, ``eccentricity``, ``inclination``, ``node``, ``perigee``,
      ``mean_anomaly``;
    - its changes: ``motion_correction``, ``inclination_rate``, ``node_rate``, and the amplitudes
      ``radius_cos``, ``radius_sin``, ``angle_cos``, ``angle_sin``, ``inclination_cos``,
      ``inclination_sin``;
    - the clock: ``clock_time``, ``clock_bias``, ``clock_drift``, ``clock_drift_rate``,
      ``group_delay``;
    - the header's model of the ionosphere: ``alpha0`` to ``alpha3`` and ``beta0`` to ``beta3``.
    """
    lines = Lines(path)
    if (first := next(lines, None)) is None:
        raise fault(path, None, "the file is empty. Get it again.")
    if "RINEX VERSION / TYPE" not in first:
        message = "this is not RINEX, which starts with «RINEX VERSION / TYPE». Convert the file "
        raise fault(path, 1, message + "with the receiver's software or with RTKLIB's convbin.")
    version, kind = first[:9].strip(), first[20:21].upper()
    if version.partition(".")[0] not in ("2", "3"):
        message = f"this is RINEX {version}, but only versions 2 and 3 are read. Convert it to "
        raise fault(path, 1, message + "version 3, for example with gfzrnx.")
    if kind not in ("O", "N"):
        message = f"this file holds «{first[20:40].strip()}». Give a file of observations, or a "
        raise fault(path, 1, message + "navigation file with GPS.")

    header: dict[str, list[str]] = {}
    for line in lines:
        if "END OF HEADER" in line[50:]:
            break
        add_to_header(header, line)
    else:
        raise fault(path, None, "«END OF HEADER» is missing, so the file is cut. Get it again.")

    others: Counter[str] = Counter()
    remarks: list[str] = []
    read = read_epochs if kind == "O" else read_navigation
    table = read(lines, header, int(version[0]), others, remarks)
    counts = {_SYSTEMS.get(letter, letter): count for letter, count in others.most_common()}
    passed = ", ".join(f"{name} {count}" for name, count in counts.items())
    if table.empty:
        rest = f", only {passed}" if passed else ""
        message = f"there is no complete GPS record{rest}. Give a whole file that holds GPS."
        raise fault(path, None, message)
    for problem in lines.problems:
        doubt(path, *problem)
    table.attrs["other_constellations"] = counts
    facts = [
        f"From {table.time.min():%Y-%m-%d %X} to {table.time.max():%Y-%m-%d %X} UTC",
        f"GPS satellites: {table.satellite.nunique()}",
        *remarks,
        f"Records of other constellations, passed over: {passed or 'none'}",
        *(message[0].upper() + message[1:] for _, message in lines.problems),
    ]
    name = f"RINEX {version}, {'observations' if kind == 'O' else 'navigation'}"
    return attach(table, Reading(Path(path).name, name, remarks=tuple(facts)))
