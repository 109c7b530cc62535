"""The readers, on files saved in the ways that people save them."""

import itertools
from pathlib import Path

import pytest

from geoteach import network, readers
from geoteach.readers import read_gama, read_observations, read_points

SAMPLES = Path(__file__).parent / "samples"


def test_the_samples_hold_what_they_say():
    points = read_points(SAMPLES / "points.csv")
    assert points.iloc[0].to_dict() == {
        "name": "090",
        "x": 1054980.484,
        "y": 644498.59,
        "z": 312.45,
    }
    assert points.equals(read_points(SAMPLES / "bare.txt"))
    assert read_points(SAMPLES / "places.csv").iloc[1].tolist() == [
        "007",
        -33.85678,
        -70.2153,
        12.25,
    ]
    table = read_observations(SAMPLES / "observations.csv")
    assert table["value"].tolist() == pytest.approx(
        [0, 50 + 40 / 60 + 12.5 / 3600, 95.25, 388.536, -315.95]
    )
    assert table["sigma"].tolist() == pytest.approx([2 / 3600, 2 / 3600, 3 / 3600, 0.005, 0.0015])
    survey = network.Survey(points, table, fixed=["090", "Říp"])
    assert survey.observations[2].label == "angle at A1 from 090 to Říp"


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("points.csv", read_points),
        ("places.csv", read_points),
        ("observations.csv", read_observations),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_every_ordinary_way_of_saving_in_every_combination(saved, name, read, encoding):
    expected = read(SAMPLES / name)
    header, *rows = (SAMPLES / name).read_text(encoding="utf-8").splitlines()
    styles = [
        (",", "."),
        (", ", "."),
        (";", ","),
        (";", "."),
        ("\t", "."),
        ("\t", ","),
        ("  ", "."),
        (" ", ","),
    ]
    headers = [[header], [header.upper()], []]
    titles = [[], ["Měření z 3. května 2026, list 2", ""]]
    for (mark, decimal), top, title, trailing in itertools.product(styles, headers, titles, [0, 1]):
        lines = [
            (line.replace(",", "|").replace(".", decimal) + "|" * trailing).replace("|", mark)
            for line in top + rows
        ]
        text = "\r\n".join([*title, *lines[:2], mark * 3, *lines[2:], ""])
        assert read(saved(text, encoding)).equals(expected), text


def test_units_of_observations(saved):
    text = "type;from;to;value;sigma\ndir;A;B;100;10\ndir;A;C;45°;2\n"
    text += 'dir;A;D;50;3"\ndist;A;B;1,5 km;0,01 m'
    table = read_observations(saved(text), angle_unit="gon")
    assert table["value"].tolist() == pytest.approx([90, 45, 45, 1500])
    assert table["sigma"].tolist() == pytest.approx([0.0009, 2 / 3600, 3 / 3600, 0.01])


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("slope,A,B,100,5", "no kind"),
        ("direction,A,B,382.8,10", "gon"),
        ("distance,A,B,100,0.005", "larger unit"),
        ("distance,A,B,100", "sigma is missing"),
        ("distance,A,B,100,5,3", "6 values"),
        ("angle,A,B,100,5", "3 different points"),
    ],
)
def test_doubtful_observations_are_refused_by_line(saved, row, cause):
    with pytest.raises(ValueError, match=f"line 2.*{cause}"):
        read_observations(saved(f"kind,from,to,value,sigma\n{row}"))


@pytest.mark.parametrize("heads", ["value,min,sec", "value,,"])
def test_an_observed_angle_in_three_columns(saved, heads):
    text = f"kind,from,to,{heads},sigma\ndirection,A,P,123,45,36,2\ndistance,A,P,100.5,,,3"
    assert read_observations(saved(text))["value"].tolist() == pytest.approx([123.76, 100.5])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("kind,from,to,value,sigma,unit\ndirection,A,B,123.4567,10,gon", "column «unit»"),
        ("kind,from,to,value,sigma,set\ndistance,A,B,388,536,5", "piece of a name or a number"),
        ("kind from to value sigma note\ndh A BM 5 1.234 2", "piece of a name or a number"),
        ("angle 2 1 3 123.69 3", "any order"),
    ],
)
def test_a_value_in_the_wrong_column_is_not_swallowed(saved, text, cause):
    with pytest.raises(ValueError, match=cause):
        read_observations(saved(text))


GAMA = (SAMPLES / "network.gkf").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250", "iso-8859-2"])
def test_gama_with_its_axes_units_and_defaults(saved, encoding):
    text = (
        GAMA.replace("UTF-8", encoding.removesuffix("-sig"))
        .replace("Říp", "Šíp")
        .replace("\n", "\r\n")
    )
    survey = read_gama(saved(text, encoding))
    assert survey.names == ("090", "Šíp", "P")
    sigmas = [0.0009, 0.0009, 0.0036, 4 / 3600, 0.0018, 0.001]
    assert [one.sigma for one in survey.observations] == pytest.approx(sigmas)
    result = network.adjust(survey)
    assert result.sigma0 < 0.01
    assert result.points.loc["P", ["x", "y", "z", "sigma_z"]].tolist() == pytest.approx(
        [0, 300, 102.5, 0.001], abs=1e-5
    )


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<distance to", "<distanse to", "<distanse> is not expected"),
        ('sigma-apr="2"', 'latitude="50"', "latitude=.*not supported"),
        ('<distance to="P"', '<distance to="Q"', "line 14: point Q is unknown"),
        ('adj="xyz"', 'adj="xy"', "its z is neither"),
        ('<point id="P"', '<point id="090" x="1" y="1"/><point id="P"', "090 is a duplicate"),
        (' direction-stdev="10"', "", "no stdev"),
        ("36-52-11.63", "36-62-11.63", "Write gon"),
        ("</network>", "", "not well-formed"),
        (
            'SYSTEM "gama-local.dtd"',
            '[<!ENTITY a "1"><!ENTITY b "&a;&a;">]',
            "entity «a» is not expanded",
        ),
        ('val="300"/>', 'val="3&zero;00"/>', "line 14.*undefined entity"),
        ("gama-local>", "gama-local-adjustment>", "not Gama's input"),
    ],
)
def test_what_gama_files_may_not_hold_is_refused_by_name(saved, old, new, cause):
    assert old in GAMA
    with pytest.raises(ValueError, match=cause):
        read_gama(saved(GAMA.replace(old, new)))


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_points, "name,lat,lon\nA,14 30 west,50", "other angle's letter"),
        (read_points, "name,lat,lon [deg]\nA,50,140.5 S", "other angle's letter"),
        (read_points, "name;lat;lon\nA;14°30′ v. d.;50", "other angle's letter"),
        (readers.read_gravimeter, "station,utc,g,lat\nA,2024-01-01 10:00,1,14 E", "other angle"),
        (readers.read_grid, "x,y,z [yd]\n1,2,3", "line 2: the unit «yd»"),
        (read_observations, "kind,from,to,value [cc],sigma\ndir,A,B,5,5", "does not suit"),
    ],
)
def test_a_wrong_hemisphere_or_unit_is_refused(saved, read, text, cause):
    with pytest.raises(ValueError, match=cause):
        read(saved(text))


def test_contours_in_feet(saved):
    text = (SAMPLES / "contours.geojson").read_text(encoding="utf-8")
    feet = readers.read_contours(saved(text.replace("ELEV", "elevation (ft)")))
    metres = readers.read_contours(saved(text))
    assert [h for h, _ in feet] == pytest.approx([0.3048 * h for h, _ in metres], abs=1e-9)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("note", ["Comments", "Poznámka", "page"])
def test_observations_and_sights_know_the_same_notes(saved, note):
    text = f"kind,from,to,value,sigma,{note}\ndist,A,B,100.5,3,12"
    assert read_observations(saved(text))["value"].tolist() == [100.5]
    text = f"body,utc,altitude,{note}\nVega,2024-09-01 20:00,77.5,12"
    assert readers.read_sights(saved(text))[note].tolist() == ["12"]


def test_the_property_that_is_no_height_is_the_one_named(saved):
    text = (SAMPLES / "contours.geojson").read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="its level is «major»"):
        readers.read_contours(saved(text.replace('"ELEV": 300', '"ELEV": 300, "level": "major"')))


@pytest.mark.parametrize("step", [0.01, 0.5])
def test_a_small_grid_headed_in_metres_is_in_metres(saved, step):
    rows = [f"{10 + i * step},{20 + j * step},1.5" for i in (0, 1) for j in (0, 1)]
    assert not readers.read_grid(saved("\n".join(["x [m],y [m],z", *rows]))).degrees
