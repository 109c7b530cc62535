"""Every table as xlsx, long tables, and exports of other countries and instruments."""

import csv
import datetime
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

from geoteach import readers
from geoteach.readers import _convert, read_points

SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture
def sheet(tmp_path):
    def write(rows, change=lambda book: None):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        change(book)
        book.save(tmp_path / "mine.xlsx")
        return tmp_path / "mine.xlsx"

    return write


def typed(cell):
    """Return what a spreadsheet makes of a cell."""
    for kind in (float, datetime.datetime.fromisoformat):
        try:
            return cell if cell.isdecimal() else kind(cell.removesuffix("Z"))
        except ValueError:
            continue
    return cell


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("points.csv", read_points),
        ("places.csv", read_points),
        ("observations.csv", readers.read_observations),
        ("sights.csv", readers.read_sights),
        ("loops.csv", readers.read_gravimeter),
        ("class.csv", readers.read_roster),
    ],
)
def test_every_table_as_xlsx(sheet, name, read):
    rows = csv.reader((SAMPLES / name).read_text(encoding="utf-8").splitlines())
    table = read(sheet([["Spring"], [], *([None, *map(typed, row)] for row in rows)]))
    pd.testing.assert_frame_equal(table, read(SAMPLES / name), check_exact=True)
    assert "xlsx, sheet «Sheet»" in readers.describe(table)
    assert "Column 1" in readers.describe(read(SAMPLES / name))


def test_a_grid_as_xlsx(sheet):
    rows = [[500 + x, 900 + y, x + y / 10] for y in (0, 10) for x in (0, 10)]
    assert readers.read_grid(sheet(rows)).heights.tolist() == [[0, 10], [1, 11]]


def test_cells_are_read_as_the_spreadsheet_shows_them(sheet):
    def pad(book):
        book.active["A2"].number_format = "000"

    angle = datetime.timedelta(hours=50, minutes=30, seconds=36)
    table = read_points(sheet([["name", "lat", "lon", "note"], [90, angle, 1.234, 'a;\n"b"']], pad))
    assert table.iloc[0].tolist() == pytest.approx(["090", 50.51, 1.234, 'a; "b"'])
    rows = [
        ["body", "date", "utc", "z"],
        ["Vega", datetime.date(2024, 9, 1), datetime.time(20), 40],
    ]
    assert readers.read_sights(sheet(rows))["utc"][0] == pd.Timestamp("2024-09-01 20:00Z")


def test_a_name_keeps_its_last_zero_and_a_number_all_its_digits(sheet):
    def round_off(book):
        for cell in book.active[2]:
            cell.number_format = "0.00"

    table = read_points(sheet([["name", "x", "y"], [1.1, 2.5, 3.4567]], round_off))
    assert table.iloc[0].tolist() == ["1.10", 2.5, 3.4567]


def test_a_unit_or_a_hemisphere_in_a_number_format(sheet):
    def show(book):
        for row in book.active["B2:D3"]:
            for cell, style in zip(row, ['0.00"°S"', r"0\°\W", '#,##0.0\\ "ft"'], strict=True):
                cell.number_format = style

    rows = [["name", "lat", "lon", "h"], ["A", 33.5, 70, 1000], ["B", -33.5, -70, -10.5]]
    values = read_points(sheet(rows, show))[["lat", "lon", "height"]].to_numpy()
    assert values == pytest.approx(np.array([[-33.5, -70, 304.8], [-33.5, -70, -3.2004]]))


def test_a_second_sheet_and_a_formula_without_a_value_are_pointed_out(sheet):
    def add(book, place=None):
        book.create_sheet("More", place).append(["B", 300.5, 400.5])

    with pytest.warns(UserWarning, match="only the sheet «Sheet»"):
        read_points(sheet([["A", 100.5, 200.5]], add))
    with pytest.warns(UserWarning, match="only the sheet «More»"):
        assert read_points(sheet([["A", 100.5, 200.5]], lambda book: add(book, 0)))["x"][0] == 300.5
    with pytest.raises(ValueError, match="formula in D1"):
        read_points(sheet([["A", 100.5, 200.5, "=1+1"]]))


@pytest.mark.parametrize(
    ("old", "new", "times", "cause"),
    [
        (b"<sheetData>", b" " * 2**20, 257, "larger than 256 MB"),
        (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]>', 1, "XML entities"),
        (b"<sheetData>", b"<a>", 5000, "cannot be read"),
        (b"</sheetData>", b'<row r="2000000000"><c><v>1</v></c></row>', 1, "million cells"),
    ],
    ids=["size", "entities", "nesting", "cells"],
)
def test_the_limits_hold_after_unpacking(sheet, tmp_path, old, new, times, cause):
    path = tmp_path / "changed.xlsx"
    with (
        zipfile.ZipFile(sheet([["A", 100.5, 200.5]])) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
    ):
        for name in source.namelist():
            before, mark, after = source.read(name).partition(old)
            with target.open(name, "w") as member:
                member.writelines([before, *[new] * (times * bool(mark)), mark, after])
    with pytest.raises(ValueError, match=cause):
        read_points(path)


XYZ = np.random.default_rng(0).uniform(1000, 9000, (3000, 3)).round(3)
LONG = [f"{k:04},{x:.3f},{y:.3f},{z:.3f}" for k, (x, y, z) in enumerate(XYZ)]


@pytest.mark.parametrize("marks", [",.", ";,", " .", "\t,"])
@pytest.mark.parametrize("remark", [[], ["# after lunch", ""]])
def test_a_long_list_is_read_exactly(saved, marks, remark):
    text = "\n".join(["name,x,y,z[km]", *LONG[:1501], *remark, *LONG[1501:]])
    table = read_points(saved(text.translate(str.maketrans(",.", marks))))
    assert table["name"].tolist() == [f"{k:04}" for k in range(3000)]
    assert np.array_equal(table[["x", "y", "z"]], XYZ * [1, 1, 1000])


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("0007,1000.000,2000.000,3000.000", "duplicate of line 9"),
        ("9999,1O00.000,2000.000,3000.000", "not a number"),
        ("9999,1000,000,2000.000,3000.000", "5 values"),
        ("9999,,2000.000,3000.000", "only one of"),
        ("9999,inf,2000.000,3000.000", "not a number"),
        ("Total,1000.000,2000.000,3000.000", "sum"),
    ],
)
def test_one_fault_in_a_long_list_is_found(saved, row, cause):
    with pytest.raises(ValueError, match=f"line 1503.*{cause}"):
        read_points(saved("\n".join(["name,x,y,z", *LONG[:1501], row, *LONG[1501:]])))


def test_row_numbers_in_a_long_list_are_its_names(saved):
    rows = [f"{k},{line[5:]}" for k, line in enumerate(LONG, 1)]
    assert read_points(saved("\n".join(["fid,x,y,z", *rows])))["name"].iloc[-1] == "3000"


@pytest.mark.parametrize("titles", [1, 300])
def test_a_long_list_loses_no_row_and_gains_no_remark(saved, titles):
    rows = [f"P{k:04},{1000 + k}.5,2000.5" for k in range(3000)]
    remark = "#P0000,1000.5,2000.5"
    for lines in (rows, [*rows[:1511], remark, *rows[1511:]]):
        table = read_points(saved("\n".join([remark] * titles + lines) + "\n\n"))
        assert table["x"].tolist() == [1000.5 + k for k in range(3000)]


def test_slow_work_shows_its_progress(saved, capsys, monkeypatch):
    monkeypatch.setattr(_convert, "_STEP", 1000)
    read_points(saved("\n".join([*LONG[:1501], "# a remark", *LONG[1501:]])))
    assert "3,000 rows read" in capsys.readouterr().err


EN = {"x": 512345.678, "y": 5412345.789, "axes": "en"}
PLACE = {"lat": 47.5125, "lon": 8.2575}
# Made up in the manner of each source: the values of point 12, or words of the refusal or warning.
EXPORTS = {
    "emlid.txt": EN | {"height": 410.5},
    "leica_infinity.txt": EN | {"height": 410.5},
    "trimble_business_center.txt": EN,
    "topcon_in_feet.txt": "no pair",
    "carlson.txt": {"x": 2400, "y": 1200, "height": 12},
    "metashape.txt": PLACE,
    "qgis.txt": {"x": 512345.678},
    "switzerland.txt": {"x": 2600123.45, "y": 1200456.78, "axes": "en"},
    "germany.txt": EN,
    "france.txt": "may hold the names",
    "italy.txt": EN | {"height": 410.5},
    "brazil.txt": {"lat": -23.5125, "lon": -46.2575},
    "spain.txt": PLACE,
    "russia.txt": PLACE,
    "japan.txt": "headings",
    "turkey.txt": "headings",
    "netherlands.txt": "headings",
    "norway.txt": "no pair",
    "garmin.txt": PLACE | {"height": 410.5},
    "nmea_logger.txt": "line 2",
    "rtklib.txt": PLACE | {"name": "1", "height": 410.5},
    "opendronemap.txt": "names or coordinates",
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("file", "expected"), EXPORTS.items())
def test_an_export_is_read_rightly_or_its_doubt_is_named(file, expected):
    if isinstance(expected, str):
        with pytest.raises((ValueError, UserWarning), match=expected):
            read_points(SAMPLES / "exports" / file)
    else:
        table = read_points(SAMPLES / "exports" / file)
        first = table.assign(**table.attrs).loc[0, ["name", *expected]].to_dict()
        assert first == pytest.approx({"name": "12"} | expected, abs=1e-9)
