from datetime import UTC, datetime

import pytest

from geoteach import readers


@pytest.mark.parametrize(
    "text",
    [
        "body,utc,altitude\nVega,2024-09-01 20:00:05.5,47 22.5",
        "My log\n\nSTAR;Date;UTC;Hs;\r\nvega;1. 9. 2024;20:00:05,5;47°22,5';\r\n",
        "body utc altitude\nVega 2024-09-01 20:00:05.5 47.375",
        "time\tobject\talt [gon]\n2024-09-01T22:00:05.5+02:00\tVEGA\t52.638888889",
        "body,Time (UTC),hs\nVega,2024/9/1 8:00:05.5 PM,47:22:30",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_one_sight_however_it_is_saved(saved, text, encoding):
    (row,) = readers.read_sights(saved(text, encoding)).itertuples()
    assert (row.body, row.utc) == ("Vega", datetime(2024, 9, 1, 20, 0, 5, 500_000, UTC))
    assert row.altitude == pytest.approx(47.375, abs=1e-8)


def test_units_are_converted_and_other_columns_stay_text(saved):
    head = "body,utc,z,ie [arcsec],eye [ft],pressure [Torr],temp [°F],speed [kn],limb,page\n"
    row = readers.read_sights(saved(head + "Sun,2024-09-01 10:00,40,-18,10,760,50,36,LL,007")).loc[
        0
    ]
    numbers = row[["index_error", "eye_height", "pressure", "temperature", "speed"]].tolist()
    assert numbers == pytest.approx([-0.005, 3.048, 1013.25, 10, 18.52], abs=1e-9)
    assert (row["limb"], row["page"]) == ("lower", "007")


def test_a_column_of_numbers_without_effect_gets_a_warning(saved):
    with pytest.warns(UserWarning, match="«watch_error» holds numbers"):
        readers.read_sights(saved("body,utc,z,watch_error\nVega,2024-09-01 10:00,40,30"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("body,utc,z\nVaga,2024-09-01 10:00,40", "line 2.*nearest names are Vega"),
        ("body,time,z\nVega,2024-09-01 10:00,40", "line 2.*no zone"),
        ("body,utc,z\nVega,1/9/2024 10:00,40", "either order"),
        ("body,utc,z\nVega,2024-02-30 10:00,40", "no real time"),
        ("body,utc,z\nVega,10:00:00,40", "not a date and time"),
        ("body,utc,z\nVega,2024-09-01 10:00,", "zenith_distance is missing"),
        ("body,utc,z\nVega,2024-09-01 10:00,40,5", "4 values for 3 columns"),
        ("body,utc,z,alt\nVega,2024-09-01 10:00,40,50", "one column for altitude or zenith"),
        ("body,utc,z,speed\nVega,2024-09-01 10:00,40,5", "needs one of these units"),
        ("body,utc,z,ie\nVega,2024-09-01 10:00,40,0.2", "needs a unit"),
        ("body,utc,z,ie [arcsec]\nVega,2024-09-01 10:00,40,0 10", "one number"),
        ("body,utc,z\nVega,2024-09-01 20:00 AM,40", "no real time"),
        ("body,utc,z\n#REF!,2024-09-01 10:00,40", "line 2.*No star"),
        ("Vega,2024-09-01 10:00,40", "no header"),
    ],
)
def test_a_fault_is_named(saved, text, cause):
    with pytest.raises(ValueError, match=cause):
        readers.read_sights(saved(text))
