"""From a cell's text to a moment."""

import re
from datetime import UTC, datetime, timedelta, timezone

from geoteach.readers._cells import tidy, to_float

_MOMENT = re.compile(
    r"(?P<a>\d{1,4})(?P<mark>[-./]) ?(?P<b>\d{1,2})(?P=mark) ?(?P<c>\d{1,4})[T ,]+"
    r"(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>(?:[0-5]\d|60)(?:[.,]\d+)?))? ?"
    r"(?P<half>[AP]M)? ?(?P<zone>Z|UTC|GMT|[-+]\d\d(?::?[0-5]\d)?)?",
    re.I,
)
_MONTHS = "january february march april may june july august september october november december"


def moment(text: str, *, utc: bool) -> datetime:
    """Return the moment in UTC. ``utc`` says that the column's name fixes the zone."""
    plain = tidy(text)
    for k, name in enumerate(_MONTHS.split(), 1):
        word = rf"(?:{name}|{name[:3]}t?\.?)"
        plain = re.sub(rf"(?i)^(\d\d?)\.?[ -]{word}[ -]", rf"\1.{k}.", plain)
        plain = re.sub(rf"(?i)^{word} (\d\d?),? ", rf"\1.{k}.", plain)
    parts = _MOMENT.fullmatch(plain)
    if not parts or 4 not in (len(parts["a"]), len(parts["c"])):
        raise ValueError(f"«{text[:60]}» is not a date and time. Write it as 2024-03-01 21:30:05.")
    year, month, day = (int(parts[name]) for name in ("abc" if len(parts["a"]) == 4 else "cba"))
    if len(parts["c"]) == 4 and parts["mark"] != ".":
        raise ValueError(
            f"«{text}»: in this form day and month come in either order. Put the year first."
        )
    if not (parts["zone"] or utc):
        raise ValueError(
            f"«{text}» has no zone. If it is UTC, head the column utc, or add Z. If not, add the "
            "zone to each time, as in +01:00."
        )

    offset = re.fullmatch(r"([-+])(\d\d):?(\d\d)?", parts["zone"] or "")
    hours = int(offset[1] + "1") * (int(offset[2]) + int(offset[3] or 0) / 60) if offset else 0
    hour = int(parts["hour"])
    if parts["half"]:
        if hour > 12:
            raise ValueError(f"«{text}» is no real time: the hour is past 12.")
        hour = hour % 12 + 12 * (parts["half"].upper() == "PM")
    try:
        zone = timezone(timedelta(hours=hours))
        minute = datetime(year, month, day, hour, int(parts["minute"]), tzinfo=zone)
    except ValueError as cause:
        raise ValueError(f"«{text}» is no real time: {cause}.") from None
    seconds = to_float(parts["second"] or "0")
    if seconds >= 60 and f"{minute.astimezone(UTC):%H:%M}" != "23:59":
        raise ValueError(f"«{text}» is no real time: a leap second comes only at 23:59 UTC.")
    return (minute + timedelta(seconds=seconds)).astimezone(UTC)
