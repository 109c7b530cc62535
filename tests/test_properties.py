"""Seeded random angles and files: what is written comes back, and damage gives a ValueError."""

import contextlib
import random
import warnings
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import pytest

from geoteach import angles, readers

SAMPLES = Path(__file__).parent / "samples"
READERS = {
    "points.csv": readers.read_points,
    "places.csv": readers.read_points,
    "bare.txt": readers.read_points,
    "observations.csv": readers.read_observations,
    "network.gkf": readers.read_gama,
    "grid.asc": readers.read_grid,
    "grid.csv": readers.read_grid,
    "contours.geojson": readers.read_contours,
    "sights.csv": readers.read_sights,
    "cg5.txt": readers.read_gravimeter,
    "cg6.dat": readers.read_gravimeter,
    "loops.csv": readers.read_gravimeter,
    "class.csv": readers.read_roster,
}
MARKS = "0123456789 .,;:-+'\"°′″hmsgNSEWe/#\t\n"


def test_an_angle_comes_back_however_it_is_written():
    dice = random.Random(1)
    forms = ["{}°{}'{}\"", "{}° {}′ {}″", "{} {} {}", "{}:{}:{}", "{}-{}-{}", "{}d{}m{}s"]
    signs = [("{}", 1), ("-{}", -1), ("−{}", -1), ("{} N", 1), ("W {}", -1), ("{} j. š.", -1)]
    for _ in range(3000):
        degrees, minutes = dice.choice([0, dice.randrange(90)]), dice.randrange(60)
        seconds, (form, sign) = dice.randrange(60_000) / 1000, dice.choice(signs)
        last = f"{seconds:06.3f}".replace(".", dice.choice(".,"))
        text = form.format(dice.choice(forms).format(degrees, f"{minutes:02}", last))
        expected = sign * (degrees + minutes / 60 + seconds / 3600)
        assert angles.parse(text) == pytest.approx(expected, abs=1e-12), text


def test_any_text_is_a_finite_angle_or_a_value_error():
    dice, read = random.Random(2), []
    for _ in range(20_000):
        with contextlib.suppress(ValueError):
            read.append(angles.parse("".join(dice.choices(MARKS, k=dice.randint(0, 8)))))
    assert len(read) > 500 and np.isfinite(read).all()


def save_somehow(saved, dice, header, rows, marks=(",", ";", "\t", " ", "   ")):
    mark = dice.choice(marks)
    decimal = "." if mark == "," else dice.choice(".,")
    order = dice.sample(range(len(header)), len(header))
    case, end = dice.choice([str.lower, str.upper, str.title]), dice.choice(["", mark])
    lines = [
        mark.join(f"{c:.4f}".replace(".", decimal) if isinstance(c, float) else c for c in cells)
        + end
        for cells in ([row[k] for k in order] for row in [[case(word) for word in header], *rows])
    ]
    lines.insert(dice.randrange(len(lines)), "")
    text = dice.choice(["\n", "\r\n", "\r"]).join([dice.choice(["", "Měření u Řípu"]), *lines])
    return saved(text, dice.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1250"]))


@pytest.mark.filterwarnings("ignore:.*unlike the other IDs")
@pytest.mark.parametrize("seed", range(60))
def test_random_tables_come_back_however_they_are_saved(saved, seed):
    dice = random.Random(seed)
    names = dice.sample(["090", "90", "Říp", "A-1", "1e3", "NA1", "b_2", "5001"], 6)
    a, b, c = ([dice.randint(1, 890_000) / 1e4 for _ in names] for _ in range(3))
    times = [datetime(2024, 1, 1, tzinfo=UTC) + timedelta(seconds=dice.randrange(10**7)) for _ in a]
    clock = [
        time.strftime(dice.choice(["%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%SZ"])) for time in times
    ]

    def read(reader, marks=(",", ";", "\t", " ", "   "), **columns):
        rows = list(zip(*columns.values(), strict=True))
        return reader(save_somehow(saved, dice, list(columns), rows, marks))

    def holds(table, **columns):
        return {name: table[name].tolist() for name in columns} == columns

    assert holds(read(readers.read_points, name=names, x=a, y=b, z=c), name=names, x=a, y=b, z=c)
    table = read(readers.read_gravimeter, station=names, utc=clock, reading=a)
    assert holds(table, station=names, time=times, reading=a)
    table = read(readers.read_sights, body=["Vega"] * 6, utc=clock, altitude=b)
    assert holds(table, utc=times, altitude=b)
    table = read(
        readers.read_observations,
        kind=["dh"] * 6,
        station=names,
        to=names[::-1],
        value=c,
        sigma=["2"] * 6,
    )
    assert holds(table, station=names, target=names[::-1], value=c)
    assert holds(read(readers.read_roster, ",;\t", id=names, name=clock), id=names)
    grid = read(readers.read_grid, x=[500.0, 510.0, 520.0] * 2, y=[200.0] * 3 + [210.0] * 3, z=a)
    assert grid.heights.ravel().tolist() == a


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused_by_name(saved, name):
    dice, whole, refused = random.Random(name), (SAMPLES / name).read_text(encoding="utf-8"), 0
    for _ in range(250):
        k = dice.randrange(len(whole))
        rest = dice.choice([whole[k + 1 :], whole[k:], whole[k + 9 :], ""])
        path = saved(whole[:k] + dice.choice(["", *MARKS]) + rest)
        try:
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                READERS[name](path)
        except ValueError as error:
            assert str(error).startswith("mine.txt"), (error, path.read_text(encoding="utf-8"))
            refused += 1
    assert refused > 10


@pytest.mark.parametrize("read", dict.fromkeys(READERS.values()))
def test_a_huge_file_is_refused_unread(tmp_path, read):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(256 * 2**20 + 1)
    with pytest.raises(ValueError, match="256 MB"):
        read(tmp_path / "huge")
