"""Every kind of table has the same rules for units, for the parts of an angle and for warnings."""

import pytest

from geoteach.readers import (
    read_gravimeter,
    read_observations,
    read_points,
    read_roster,
    read_sights,
)

pytestmark = pytest.mark.filterwarnings("error")
TIME = "2024-09-01 10:00"
# A reader, its header and row with a place for an angle, and the angle's heading.
TABLES = [
    (read_points, "name,{},lon,h", "A,{},14.5°,3", "lat"),
    (read_observations, "kind,from,to,{},sigma", "dir,A,B,{},2", "value"),
    (read_sights, "body,utc,{},limb", f"Sun,{TIME},{{}},L", "altitude"),
    (read_gravimeter, "station,utc,g,{},lon", f"A,{TIME},4.5,{{}},14.5°", "lat"),
]


@pytest.mark.parametrize(("read", "header", "row", "role"), TABLES)
@pytest.mark.parametrize("parts", [",,", ",min,sec", ",m,s", ",′,″"])
def test_an_angle_in_three_columns(saved, read, header, row, role, parts):
    text = f"{header.format(role + parts)}\n{row.format('40,10,30')}"
    assert read(saved(text))[role][0] == pytest.approx(40 + 10 / 60 + 30 / 3600, abs=1e-12)
    with pytest.raises(ValueError, match=r"line 3.*lacks one of its parts"):
        read(saved(f"{text}\n{row.format('40,,30')}"))


@pytest.mark.parametrize(("read", "header", "row", "role"), TABLES)
@pytest.mark.parametrize("place", ["brackets", "last word", "next row"])
def test_the_place_of_a_unit(saved, read, header, row, role, place):
    title = {"brackets": f"{role} (gon)", "last word": f"{role}_gon"}.get(place, role)
    units = ",".join("gon" * (each == "{}") for each in header.split(",")) * (place == "next row")
    text = "\n".join([header.format(title), units, row.format("50.5")])
    assert read(saved(text))[role][0] == pytest.approx(45.45, abs=1e-12)


@pytest.mark.parametrize(
    ("read", "start"),
    [(read_points, ("name", "A")), (read_gravimeter, ("station,utc,g", f"A,{TIME},4.5"))],
)
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("lat,NS,lon,EW", "33.5,S,70.25,W"),
        ("lat,NS,lon,EW", "-33.5,S,-70.25,W"),
        ("lat,lat_ref,lon,lon_ref", "33.5,South,70.25,West"),
        ("lat [south],lon [west]", "33.5,70.25"),
        ("lat (DD.MMSS),NS,lon (DD.MMSS),EW", "33.3,S,70.15,W"),
        ("lat [DDD.MMSS],lon [DDD.MMSS]", "33.3000S,W70.1500"),
        ("lat,min,NS,lon,min,EW", "33,30,S,70,15,W"),
    ],
)
def test_the_south_and_the_west(saved, read, start, header, row):
    table = read(saved(f"{start[0]},{header}\n{start[1]},{row}"))
    assert table.loc[0, ["lat", "lon"]].tolist() == pytest.approx([-33.5, -70.25], abs=1e-12)


@pytest.mark.parametrize("unit", ["ftUS", "sft", "US survey ft", "US Survey Feet"])
def test_the_names_of_the_survey_foot(saved, unit):
    assert read_points(saved(f"name,z ({unit})\nA,3937"))["z"][0] == pytest.approx(1200, abs=1e-9)


@pytest.mark.parametrize(
    ("read", "text", "column", "value"),
    [
        (read_sights, f"body,utc,alt,,limb\nSun,{TIME},40,,L", "altitude", 40),
        (read_sights, f"body,utc,alt,,limb\nSun,{TIME},40.5,7,L", "altitude", 40.5),
        (read_sights, f"body,utc,alt,side\nVega,{TIME},40,S", "altitude", 40),
        (read_sights, f"body,utc,alt,eye [ft]\nVega,{TIME},40,10", "eye_height", 3.048),
        (read_points, "name,x,y,z [ft]\nA,1.5,2.5,10", "x", 1.5),
        (read_points, "type,lat,lon\nW,44.5,-121.5\nW,44.6,-121.6", "lon", -121.5),
        (read_points, "Longitudes are west\nlat,lon\n44.5,-121.5", "lon", -121.5),
        (read_points, "South West Moravia\nlat,lon\n49.5,16.5", "lon", 16.5),
        (read_points, "# name x y z [ft]\nA 1.5 2.5 10", "x", 1.5),
        (read_points, "Road at km 12\nname,x,y\nA,1.5,2.5", "x", 1.5),
        (read_points, "name,x,y,code\nA,1.5,2.5,CM\nB,3.5,4.5,IP", "x", 1.5),
        (read_points, "name x y z code\nA 1000 5000 100 1\nB 1010.5 5010.5 99.5 2", "z", 100),
        (read_points, "name;h\nA;8,849\nB;978", "height", 8.849),
        (read_observations, "Sigmas in mm\ndist,A,B,100.5,3", "value", 100.5),
        (read_observations, "Angles in gon\ndist,A,B,100.5,3", "value", 100.5),
        (
            read_observations,
            "kind,from,to,value,sigma,hi [cm],ht [mm]\nslope distance,A,C,150,2,155,1800",
            "instrument_height",
            1.55,
        ),
        (
            read_sights,
            f"No.,body,utc,alt [°],alt [′],zone\n1,Vega,{TIME},40,30,UTC",
            "altitude",
            40.5,
        ),
        (read_observations, "kind,from,to,value (D.MS),sigma\ndir,A,B,50.3036,2", "value", 50.51),
        (read_roster, "Surname,Forenames,Student number\nLee,Ann,7", "name", "Lee Ann"),
        (read_roster, "id,Family name,Given name\n7,Lee,Ann", "name", "Lee Ann"),
        (read_roster, "id,name\n507,Ann\n311,", "id", "507"),
    ],
)
def test_a_plain_table_gets_no_warning(saved, read, text, column, value):
    assert read(saved(text))[column][0] == pytest.approx(value, abs=1e-12)


def test_a_skipped_column_of_units_is_pointed_out(saved):
    path = saved("kind,from,to,value,unit,sigma\ndir,A,B,100.0,gon,2")
    with pytest.warns(UserWarning, match="mentions «gon».*angle_unit='gon'"):
        read_observations(path, columns="kind from to value - sigma")


def test_the_title_of_a_group_is_pointed_out(saved):
    with pytest.warns(UserWarning, match="«Group [AB]» is taken as a student"):
        table = read_roster(saved("id,name\nGroup A,\n507,Ann\nGroup B,\n311,Bo"))
    assert len(table) == 4
