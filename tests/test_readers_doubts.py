"""Files that were once misread or refused, and the remedies that the messages offer."""

import ast
import re
import warnings
from datetime import UTC, datetime
from importlib.util import find_spec
from pathlib import Path

import pandas as pd
import pytest

from geoteach import _axes, gravity, network, readers, terrain
from geoteach.readers import read_gravimeter, read_observations, read_points, read_sights

SAMPLES = Path(__file__).parent / "samples"
FAULTS = SAMPLES / "faults"
pytestmark = pytest.mark.filterwarnings("error")


def pasted(read, path, cause=""):
    """Read a file with the columns= that its refusal offers."""
    with pytest.raises(ValueError, match=f"{cause}.*The first row is") as refusal:
        read(path)
    return read(
        path, columns=ast.literal_eval(re.search(r"columns=(\[.*?'\])\.", str(refusal.value))[1])
    )


@pytest.mark.parametrize(
    ("file", "names", "first"),
    [
        ("name_heading.csv", ["2", "1", "3"], {"x": 1000, "y": 5000}),
        ("pnezd.csv", ["20", "10"], {"x": 1000, "y": 5000, "z": 101.25}),
        ("header_as_title.csv", ["A", "B"], {"x": 1000, "y": 5000, "height": 210.5}),
        ("hash_header.csv", ["mark 1", "mark 2"], {"lat": 49.201234, "lon": 16.601234}),
        ("civil_heights.csv", ["20"], {"x": 1000, "height": 101.25}),
    ],
)
def test_headings_of_other_programs(file, names, first):
    table = read_points(FAULTS / file)
    assert table["name"].tolist() == names and table.loc[0, list(first)].to_dict() == first
    assert (table.attrs.get("axes") == "en") == (first.get("x") == 1000)


@pytest.mark.parametrize(
    "word",
    ["PtID", "PointName", "Punkt", "Ponto", "Nom", "Nazwa", "Marker", "station_name", "Точка"],
)
def test_headings_of_names(saved, word):
    assert read_points(saved(f"{word},E,N\n2,10.5,20.5\n1,11.5,21.5"))["name"].tolist() == [
        "2",
        "1",
    ]


@pytest.mark.parametrize(
    ("text", "cause", "first"),
    [
        ("Piste;Itä;Pohj;Huom\nA;100.5;200.5;", "headings", ["A", 100.5, 200.5]),
        ("name,Itä,Pohj,h\nA,100.5,200.5,3.5", "no pair", ["A", 100.5, 200.5, 3.5]),
        ("name,x,Pohj\nA,100.5,200.5", "no pair", ["A", 100.5, 200.5]),
        ("name,x,y,e,n\nA,1.5,2.5,3.5,4.5", "both", ["A", 3.5, 4.5]),
        ("point,name,x,y\n7,Church,1.5,2.5", "«point» and «name»", ["7", 1.5, 2.5]),
        ("name,Lat (WGS84),Lon (WGS84)\nA,1.5,2.5", "unit", ["A", 1.5, 2.5]),
        ("Name,POINT_X,POINT_Y\nA,14.42,50.08", "degrees or metres", ["A", 50.08, 14.42]),
        ("A 10.5 20.5", "degrees or metres", ["A", 10.5, 20.5]),
        ("A 140.123456 35.123456", "degrees or metres", ["A", 35.123456, 140.123456]),
        ("100.5 200.5 3.1", "names or coordinates", ["1", 100.5, 200.5, 3.1]),
        ("A 100.5 200.5 3.5 0.01 0.01 0.02", "6 numbers", ["A", 100.5, 200.5, 3.5]),
        ("Piste;Itä [km];Pohj [km]\nA;100.5;200.5", "headings", ["A", 100500, 200500]),
    ],
)
def test_the_columns_that_a_refusal_offers_work(saved, text, cause, first):
    table = pasted(read_points, saved(text), cause)
    assert table.iloc[0].tolist() == first if first else table.loc[0, "name"] == "A"


def test_observations_in_the_usual_order_are_read_under_unknown_headings(saved):
    path = saved("Art;Von;Nach;Wert;mm\ndist;A;B;100.5;3")
    with pytest.warns(UserWarning, match="line 1: if these are headings.*The first row is"):
        table = read_observations(path)
    assert table.loc[0, ["station", "value", "sigma"]].tolist() == ["A", 100.5, 0.003]


def test_points_are_numbered_if_the_doubtful_column_is_skipped(saved):
    table = read_points(saved("Piste,x,y\n7,10.5,20.5"), {"Piste": "-"})
    assert table["name"].tolist() == ["1"] and "numbered" in readers.describe(table)


@pytest.mark.parametrize("top", ["# Piste Itä Pohj", "Piste Itä Pohj Huom", "# name y x code"])
def test_a_skipped_line_that_may_be_a_header_is_pointed_out(saved, top):
    path = saved(f"{top}\nA 100.5 200.5")
    with pytest.warns(UserWarning, match="line 1.*columns="):
        read_points(path)
    assert read_points(path, "name y x").loc[0, "x"] == 200.5


def test_an_extra_column_after_angles():
    table = pasted(read_points, FAULTS / "extra_column.txt", "8 numbers")
    assert table.iloc[0].tolist() == pytest.approx(["7", 49.168090, 16.589040, 301.25], abs=1e-6)


def test_a_table_gets_its_units_from_columns(saved):
    path = saved("```\nA 100.5 200.5 10\n```")
    with pytest.raises(ValueError, match=r"'z \[ft\]' in columns"):
        read_points(path, height_unit="ft")
    assert read_points(path, "name x y z [ft]")["z"].tolist() == pytest.approx([3.048])


def test_a_number_with_two_dots():
    with pytest.raises(ValueError, match=r"line 2: «612\.345\.600»"):
        read_points(FAULTS / "two_dots.csv")


def test_a_doubtful_code_page_shows_both_readings():
    with pytest.warns(UserWarning, match="Peńa.*encoding='cp1252' gives «Peña»"):
        read_points(FAULTS / "western.csv")
    names = read_points(FAULTS / "western.csv", encoding="cp1252")["name"]
    assert names.tolist() == ["Peña", "Tête", "Bodø"]


@pytest.mark.parametrize(
    "how", [{"angle_unit": "DDD.MMSS"}, {"columns": "name lat [DDD.MMSS] lon[ddd.mmss] h"}]
)
def test_packed_angles_on_request(how):
    row = read_points(FAULTS / "packed_dms.txt", **how).iloc[0].tolist()
    assert row == pytest.approx(["HILL", -31.758333, 116.341667, 75.25], abs=1e-6)


def test_a_long_list_that_could_be_packed(saved):
    path = saved("\n".join(f"P{k} -0.{k:02}3000 116.20{k:02}00" for k in range(12)))
    with pytest.warns(UserWarning, match="angle_unit='DDD.MMSS' or angle_unit='degrees'"):
        read_points(path)
    assert read_points(path, angle_unit="degrees").loc[1, "lat"] == -0.013
    assert read_points(path, angle_unit="DDD.MMSS").loc[0, "lat"] == pytest.approx(-30 / 3600)
    with pytest.raises(ValueError, match="75 minutes"):
        read_points(saved("A 10.753000 120.101000"), angle_unit="DDD.MMSS")


def test_packed_observations(saved):
    text = "".join(f"direction,A,P{k},{k}.3036,2\n" for k in range(10))
    with pytest.warns(UserWarning, match="could be packed"):
        read_observations(saved(text))
    assert read_observations(saved(text), angle_unit="DDD.MMSS")["value"][1] == pytest.approx(1.51)
    assert read_observations(saved(text.replace("36,", "36°,")))["value"][1] == 1.3036


def test_two_heights_are_named_and_feet_are_pointed_out():
    path = FAULTS / "rtk_export.csv"
    with pytest.warns(UserWarning, match=r"mentions «ftUS».*\[ftUS\]"):
        pasted(read_points, path, "«Elevation» and «Ellipsoidal height»")
    table = read_points(path, "name - - - lon lat height[ftUS] - -")
    assert table.loc[0, "height"] == pytest.approx(149.96, abs=0.005)


@pytest.mark.parametrize(
    "change",
    [
        lambda points, codes: points[points["x"] > 0][["name", "x", "y"]],
        lambda points, codes: points.merge(codes),
        lambda points, codes: codes.merge(points),
        lambda points, codes: points[["name", "x", "y"]].merge(codes, how="outer"),
        lambda points, codes: codes.set_index("name").join(points.set_index("name")),
        lambda points, codes: pd.concat([pd.DataFrame({"name": ["new"]}), points]),
    ],
)
def test_the_axes_survive_a_change_of_the_table(change, monkeypatch):
    monkeypatch.setattr(_axes, "_READ", {})  # other tests have read the same points
    codes = pd.DataFrame({"name": ["1", "2"], "code": ["pin", "nail"]})
    table = change(read_points(FAULTS / "name_heading.csv"), codes)
    with warnings.catch_warnings(action="ignore" if find_spec("pyarrow") else "error"):
        assert network.Survey(table, []).axes == "en"
    with pytest.warns(UserWarning, match="Its x is taken as east"):
        assert network.Survey(rebuilt(table), []).axes == "en"


def test_the_note_of_the_axes_adds_no_column():
    table = read_points(FAULTS / "name_heading.csv")
    assert list(table.columns) == ["name", "x", "y"] and table.attrs["axes"] == "en"
    assert network.Survey(pd.DataFrame({"name": ["A"], "x": [1], "y": [2]}), []).axes == "ne"


def rebuilt(table):
    """Return the same values with plain headings, as a merge does if pyarrow is installed."""
    return pd.DataFrame({str(name): table[name].tolist() for name in table}, table.index)


def test_axes_that_were_lost_are_restored_with_a_warning(saved):
    points = rebuilt(read_points(saved("name,E,N\nL1,701.25,902.5\nL2,711.25,912.5"))[1:])
    with pytest.warns(UserWarning, match=r"L2 comes from mine.txt.*as east.*attrs\['axes'\]"):
        assert network.Survey(points, []).axes == "en"
    assert network.Survey(points, [], axes="ne").axes == "ne"
    points.attrs["axes"] = "en"
    assert network.Survey(points, []).axes == "en"


def test_one_point_in_common_does_not_turn_a_typed_table(saved):
    read_points(saved("name,E,N\nO1,702.25,903.5"))
    typed = pd.DataFrame({"name": ["O1", "O2"], "x": [702.25, 800], "y": [903.5, 950]})
    with pytest.warns(UserWarning, match="O1 comes from mine.txt.*taken as north"):
        assert network.Survey(typed, []).axes == "ne"


@pytest.mark.parametrize("order", [1, -1])
def test_a_join_of_tables_with_different_axes_is_pointed_out(tmp_path, order):
    (one := tmp_path / "one.csv").write_text("name,E,N\nJ1,703.25,904.5")
    (other := tmp_path / "other.csv").write_text("name,x,y\nJ2,914.5,713.25")
    with pytest.warns(UserWarning, match="J[12] comes from .*'east' and 'north' in columns"):
        network.Survey(pd.concat([read_points(one), read_points(other)][::order]), [])
    joined = pd.concat([read_points(one), read_points(other, "name north east")])
    assert network.Survey(joined, []).axes == "en" and joined["x"].tolist() == [703.25, 713.25]


def test_a_filtered_table_without_stated_axes_gets_no_warning(saved):
    points = read_points(saved("name,x,y\nU1,705.25,906.5\nU2,,"))
    assert network.Survey(points[["name", "x", "y"]], []).axes == "ne"


def test_chinese_headings_give_the_axes():
    table = read_points(SAMPLES / "programs" / "chc.csv", encoding="gbk")
    assert table.iloc[0].tolist()[:4] == ["K1", 500100.123, 3540200.456, 12.45]
    assert table.attrs["axes"] == "en"


def test_capitals_without_a_height():
    heights = network.adjust(readers.read_gama(FAULTS / "capitals_no_height.gkf")).points["z"]
    assert heights[["B", "C"]].tolist() == pytest.approx([101.001, 103.002], abs=1e-9)


def test_a_base_away_from_the_fixed_point():
    observations = read_observations(FAULTS / "base_away_from_fixed.csv")
    survey = network.Survey({"A": (5000, 5000)}, observations, fixed="A", new=["B", "C"])
    found = network.adjust(survey).points.loc[["B", "C"], ["x", "y"]].to_numpy().ravel()
    assert found == pytest.approx([4133.9746, 4500, 4133.9746, 5500], abs=1e-4)


def test_the_advice_for_scattered_points():
    with pytest.raises(
        ValueError, match=re.escape("terrain.Tin(readers.read_points(path, columns='x y z'))")
    ):
        readers.read_grid(SAMPLES / "geo" / "scattered.xyz")
    assert (
        len(terrain.Tin(read_points(SAMPLES / "geo" / "scattered.xyz", columns="x y z")).points)
        == 4
    )


def test_class_lists_of_other_systems(saved):
    table = readers.read_roster(FAULTS / "roster_de.csv")
    assert table.to_numpy().tolist() == [["1000001", "Ada Beispiel"], ["1000002", "Bo Muster"]]
    assert readers.read_roster(saved("Name,SID,Email\nAda,7,a@b.org"))["id"].tolist() == ["7"]
    for text in ("Tunnus;Nimi\n7;Ada", "Tunnus;Name\n7;Ada"):
        with pytest.raises(ValueError, match="id_column='Tunnus'"):
            readers.read_roster(saved(text))
        assert readers.read_roster(saved(text), id_column="Tunnus")["id"].tolist() == ["7"]


@pytest.mark.parametrize(
    ("read", "text", "name"),
    [
        (read_gravimeter, (FAULTS / "cg3.txt").read_text(), "Scintrex CG-3"),
        (read_gravimeter, "[TSF-file] v01.0\n[DATA]\n2024 06 06 06 00 00 4125.01", "Tsoft"),
        (read_observations, "110001+0000A110 21.322+03496940 22.322+09364360", "Leica GSI"),
    ],
)
def test_a_format_that_is_not_read_is_named(saved, read, text, name):
    with pytest.raises(ValueError, match=name):
        read(saved(text))


def test_a_line_break_in_a_cell_keeps_the_numbers_of_later_lines(saved):
    text = 'name,x,y,note\nA,1.5,2.5,"old\nchurch, tower"\nB,3.5,4.5,'
    assert read_points(saved(text))["note"].tolist() == ["old church, tower", ""]
    with pytest.raises(ValueError, match="line 4: «x» is not a number"):
        read_points(saved(text.replace("3.5", "x")))
    with pytest.raises(ValueError, match="line 2: a quotation mark"):
        read_points(saved('name,x,y,note\nA,1.5,2.5,"\nB,3.5,4.5,"'))


@pytest.mark.parametrize(
    "text",
    [
        "body,utc,z\nVega,1 Sep 2024 00:00:00,40-10.0",
        "body utc z\nVega 1 September 2024 00:00:00 40-10.0",
        'body,utc,z\nVega,"Sep 1, 2024 00:00",40-10.0',
        "body,time,z\nVega,2024-08-31T23:59:60Z,40-10.0",
        "body,time,z,temp\n,UTC,gon,°C\nVega,2024-09-01 00:00,44.62962963,10",
        "body utc z temp\ngon °C\nVega 2024-09-01 00:00 44.62962963 10",
    ],
)
def test_more_ways_to_write_a_sight(saved, text):
    (row,) = read_sights(saved(text)).itertuples()
    assert row.utc == datetime(2024, 9, 1, tzinfo=UTC)
    assert row.zenith_distance == pytest.approx(40 + 10 / 60, abs=1e-8)


def test_a_hyphen_before_the_hemisphere(saved):
    row = read_points(saved("A 40-10.0-N 070-30.0-W")).iloc[0].tolist()
    assert row == pytest.approx(["A", 40 + 10 / 60, -70.5])


@pytest.mark.parametrize(
    ("read", "text", "column", "value"),
    [
        (read_sights, "Vega,2024-09-01 10:00,40", "altitude", 40),
        (read_sights, "Stern;Zeit;Höhe\nVega;2024-09-01 10:00;40", "altitude", 40),
        (read_sights, "body,utc,z,alt\nVega,2024-09-01 10:00,40,50", "zenith_distance", 40),
        (read_gravimeter, "station,utc,Wert\nA,2024-09-01 10:00,4.5", "reading", 4.5),
        (read_observations, "kind,from,to,value,sigma,who\ndist,A,B,100.5,3,me", "value", 100.5),
        (read_observations, "kind,from,to,Wert,sigma\ndist,A,B,100.5,3", "value", 100.5),
    ],
)
def test_other_tables_offer_columns_too(saved, read, text, column, value):
    assert pasted(read, saved(text)).loc[0, column] == value


@pytest.mark.parametrize(
    ("read", "text", "old", "new"),
    [
        (read_points, "name,x,y\nA,1,2\nby us", "by", "# by"),
        (read_points, "name,x,y\nA,1,2\nP", "P", "P,,"),
        (read_points, "BM 5 312.450", "BM 5", '"BM 5"'),
        (read_points, "BM 5 312.450", " 5 ", " 5.0 "),
        (read_points, "P1,,\nA,1000.5,2000.5\nP2,,", "P1", "name,x,y\nP1"),
        (read_points, "name x y\n[m] [m]\nA 1 2", "x y\n[m]", "x [m] y"),
        (read_points, "name,lat [dms],lon [dms]\nA,10.3030,2", "dms", "DDD.MMSS"),
        (read_points, "name,lat,,,lon,,\nA,10,,5,20,1,1", "10,,", "10,0,"),
        (read_points, "name;x;y\nA;1,234;5.5", "1,234", "1234"),
        (read_sights, "body,time,z\nVega,2024-09-01 10:00,40", "time", "utc"),
        (read_sights, "body,time,z\nVega,2024-09-01 10:00,40", ":00", ":00+01:00"),
        (read_sights, "body,utc,z\nVega,1/9/2024 10:00,40", "1/9/2024", "2024/9/1"),
        (read_sights, "body,utc,z,ie\nVega,2024-09-01 10:00,40,2", "ie", "index_error [arcmin]"),
        (read_sights, "body,utc,z,speed\nVega,2024-09-01 10:00,40,2", "speed", "speed [kn]"),
        (read_sights, "body,utc,z,k\nVega,2024-09-01 10:00,40,2", ",k", ",note"),
        (read_sights, "body utc z\nVega 2024-09-01 10:00 50 40 12", "50 40 12", "50-40-12"),
        (read_observations, "dist,A,B,100.5,0.005", "0.005", "0.005 m"),
        (read_observations, "kind,from,to,value,sigma,set\ndist,A,B,388,5,1", "388", "388.0"),
        (readers.read_roster, "ann\nstudent\neve", "ann", "id\nann"),
        (readers.read_roster, "GEO101\n1001\n1002\n1003", "GEO", "# GEO"),
        (readers.read_roster, "id name\n1001 Anna", " ", ","),
        (readers.read_grid, "a b c\n0 0 1\n5 0 1\n0 5 1\n5 5 1", "a b c", "x y z"),
    ],
)
def test_the_correction_that_a_message_asks_for_works(saved, read, text, old, new):
    with pytest.raises((ValueError, UserWarning)):
        read(saved(text))
    assert "mine" in readers.describe(read(saved(text.replace(old, new))))


def test_a_cg6_far_from_its_typed_position(saved):
    text = (SAMPLES / "cg6.dat").read_text().replace("--\t--", "49.2\t-106.6")
    with pytest.warns(UserWarning, match="line 5: the typed position is .* km from"):
        table = read_gravimeter(saved(text))
    ours = gravity.tide(49.2, -106.6, 250, table["time"])
    corrected = gravity.setups(table.assign(lon=-106.6), tide="computed")["reading"]
    assert corrected[0] == pytest.approx(4125.01 - 0.04 + ours[0], abs=1e-9)
    assert len(read_gravimeter(saved(text.replace("-106.6", "16.6001")))) == 3


def test_an_alt_that_changes_at_a_station_is_no_height(reference):
    with pytest.warns(UserWarning, match="ALT. changes while the meter stands"):
        table = read_gravimeter(reference / "gravimeter" / "cg5-moscow.txt")
    assert "ALT." in readers.describe(table)
    assert (table["height"] == 0).all() and table["alt"][:2].tolist() == [28.3689, 28.6131]
    tides = [gravity.setups(t, "computed")["reading"] for t in (table, table.assign(height=150))]
    assert tides[0].to_numpy() == pytest.approx(tides[1].to_numpy(), abs=1e-5)
    assert read_gravimeter(reference / "gravimeter" / "cg5-austria.txt")["height"][0] == 1955.1


def test_a_table_says_how_it_was_read(saved):
    text = "Měření\nbod;E [km];N [km];kód\n7;1,5;2,5;a\n# pause\n8;1,6;2,6;b"
    assert readers.describe(read_points(saved(text, "utf-16"))).splitlines()[2:] == [
        "Encoding: utf-16",
        "Separator: semicolon",
        "Lines skipped: 1, 4",
        "Rows: 2",
        "Axes: x is east, y is north",
        "Column 1, «bod»: name",
        "Column 2, «E [km]»: east, in km",
        "Column 3, «N [km]»: north, in km",
        "Column 4, «kód»: kept as text",
    ]
