"""Vector files: some written by GDAL, some typed in the form of other programs' exports."""

import sqlite3
import struct
import tracemalloc
import zipfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pyogrio.raw
import pyproj
import pytest
import shapely

from geoteach import terrain
from geoteach.readers import _features, _formats, describe, read_contours, read_grid, read_points

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "ignore:'crs' was not")
GEO = Path(__file__).parent / "samples" / "geo"
LINES = [
    "LINESTRING Z (500000 5500000 250, 500030 5500040 250)",
    "LINESTRING Z (500000 5500100 255, 500060 5500180 255)",
]
POINTS = ["POINT Z (500000 5500000 250.5)", "POINT Z (500030 5500040 251.5)"]


def write(path, shapes=LINES, crs="EPSG:32633", layer=None, flat=False, **fields):
    shapes = shapely.force_2d(shapely.from_wkt(shapes)) if flat else shapely.from_wkt(shapes)
    columns = [np.array(v, object if isinstance(v[0], str) else None) for v in fields.values()]
    kind = shapes[0].geom_type + " Z" * (not flat)
    pyogrio.raw.write(
        path,
        shapely.to_wkb(shapes),
        columns,
        list(fields),
        layer=layer,
        geometry_type=kind,
        crs=crs,
    )
    return path


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return path


def dxf(entities, header="", blocks=""):
    parts = (("HEADER", header), ("BLOCKS", blocks), ("ENTITIES", entities))
    words = " ".join(f"0 SECTION 2 {name} {text} 0 ENDSEC" for name, text in parts).split()
    return "\r\n".join([*words, "0", "EOF", ""])


def polyline(layer, height):
    return (
        f" 0 LWPOLYLINE 100 AcDbEntity 8 {layer} 100 AcDbPolyline 90 2 70 0 38 {height} "
        "10 1000 20 5000 10 1030 20 5040 "
    )


def summary(sheet):
    return [(round(each.height, 3), round(terrain.length(each), 2)) for each in sheet]


@pytest.mark.parametrize("suffix", ["shp", "gpkg", "dxf", "geojson", "zip"])
def test_contours_that_gdal_wrote(tmp_path, suffix):
    path = write(tmp_path / f"a.{suffix.replace('zip', 'shp')}")
    if suffix == "zip":
        members = {f"map/{each.name}": each.read_bytes() for each in tmp_path.iterdir()}
        path = zipped(tmp_path / "a.zip", members)
    sheet = read_contours(path, units="metres" if suffix == "dxf" else None)
    assert summary(sheet) == [(250, 50), (255, 100)]
    assert sheet[0].points[0].tolist() == [500_000, 5_500_000]


@pytest.mark.parametrize("suffix", ["shp", "gpkg", "geojson"])
def test_points_that_gdal_wrote(tmp_path, suffix):
    path = write(tmp_path / f"a.{suffix}", POINTS, Punkt=["20", "10"])
    with pytest.raises(ValueError, match=r"columns=\{'Punkt': 'name'\}.*\{'Punkt': '-'\}"):
        read_points(path)
    table = read_points(path, {"Punkt": "name"})
    assert table["name"].tolist() == ["20", "10"]
    assert terrain.Tin([*table.iloc[:, 1:4].to_numpy(), (0, 0, 0)]).points[1].tolist() == [
        500_030,
        5_500_040,
        251.5,
    ]
    assert read_points(path, {"Punkt": "-"})["name"].tolist() == ["1", "2"]


@pytest.mark.parametrize("name", ["points.gpx", "points.kml"])
def test_one_place(name):
    table = read_points(GEO / name)
    assert table[["name", "lat", "lon"]].to_numpy().tolist() == [["Oak", 48.5, 17.25]]
    assert "height" not in table


GARMIN = """<?xml version="1.0" encoding="utf-8"?><gpx creator="Garmin Desktop App" version="1.1"
 xmlns="http://www.topografix.com/GPX/1/1" xmlns:gpxx="http://www.garmin.com/xmlschemas/v3">
<metadata><link href="other.html"><text>Garmin</text></link></metadata>
<wpt lat="-33.4372" lon="-70.6506"><ele>570.25</ele><time>2024-03-01T10:00:00Z</time>
<name>Peña 007</name><extensions><gpxx:Depth>3</gpxx:Depth></extensions></wpt>
<wpt lat="-33.44" lon="-70.65"><name>008</name></wpt>
<trk><name>Walk</name><trkseg><trkpt lat="-33.44" lon="-70.65"><ele>600</ele></trkpt>
<trkpt lat="-33.441" lon="-70.65"><ele>600</ele></trkpt></trkseg></trk></gpx>"""


def test_garmin_in_chile(saved):
    with pytest.raises(ValueError, match="layer='waypoints'"):
        read_points(saved(GARMIN))
    table = read_points(saved(GARMIN), layer="waypoints")
    assert table["name"].tolist() == ["Peña 007", "008"]
    assert table["height"].tolist() == pytest.approx([570.25, np.nan], nan_ok=True)
    assert read_points(saved(GARMIN), layer="track_points")["lat"].tolist() == [-33.44, -33.441]
    true = pyproj.Geod(ellps="WGS84").inv(-70.65, -33.44, -70.65, -33.441)[2]
    assert summary(read_contours(saved(GARMIN))) == [(600, round(true, 2))]
    with pytest.raises(ValueError, match="line 6: «-33,44» is not a coordinate"):
        read_points(saved(GARMIN.replace('"-33.44"', '"-33,44"')))


def test_a_small_gpx_file_needs_little_memory(saved):
    read_points(path := saved(GARMIN), layer="waypoints")  # which also loads the libraries
    tracemalloc.start()
    try:
        read_points(path, layer="waypoints")
        assert tracemalloc.get_traced_memory()[1] < 10 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("count", [2000, 2001])
def test_a_long_gpx_file_loses_no_point(saved, count):
    marks = (f'<wpt lat="50" lon="{k / 1000}"><name>P{k}</name></wpt>' for k in range(count))
    table = read_points(saved(f'<gpx version="1.1">{"".join(marks)}</gpx>'))
    assert table["lon"].tolist() == pytest.approx(np.arange(count) / 1000)


def kml(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def test_google_earth_in_japan(tmp_path):
    body = "".join(
        f"<Placemark><name>{name}</name><LookAt><altitude>9</altitude></LookAt><Point>"
        f"<altitudeMode>{mode}</altitudeMode><coordinates>138.7274, 35.3606, {z}</coordinates>"
        "</Point></Placemark>"
        for name, mode, z in [
            ("富士山", "absolute", 3776),
            ("B", "relativeToGround", 2),
            ("C", "clampToGround", 0),
        ]
    )
    table = read_points(zipped(tmp_path / "a.kmz", {"doc.kml": kml(body), "files/a.png": ""}))
    assert table.loc[0, ["name", "lat", "lon"]].tolist() == ["富士山", 35.3606, 138.7274]
    assert table["height"].tolist() == pytest.approx([3776, np.nan, np.nan], nan_ok=True)


def test_kml_contours_with_the_height_as_their_name(saved):
    line = "<LineString><coordinates>15,50,0 15.01,50,0</coordinates></LineString>"
    path = saved(kml(f"<Placemark><name>320</name>{line}</Placemark>"))
    with pytest.raises(ValueError, match=r"height='Name' \(320\)"):
        read_contours(path)
    assert summary(read_contours(path, height="Name")) == [(320, 716.96)]


def test_usgs_contours_in_feet(tmp_path):
    fields = {"ContourElevation": [800.0, 820.0], "ContourUnits": [1, 1]}
    path = write(tmp_path / "a.gpkg", flat=True, **fields)
    with pytest.raises(ValueError, match="height='ContourElevation'"):
        read_contours(path)
    with pytest.raises(ValueError, match="height_unit='ft'"):
        read_contours(path, height="ContourElevation")
    sheet = read_contours(path, height="ContourElevation", height_unit="ft")
    assert summary(sheet) == [(243.84, 50), (249.936, 100)]


def test_state_plane_shapefile(tmp_path):
    line = ["LINESTRING (980000 200000, 980300 200400)"]
    path = write(tmp_path / "a.shp", line, "EPSG:2263", flat=True, ELEVATION=[100.0])
    with pytest.raises(ValueError, match="heights have no unit"):
        read_contours(path)
    assert summary(read_contours(path, height_unit="ftUS")) == [(30.48, 152.4)]


def test_south_african_shapefile(tmp_path):
    line = ["LINESTRING (100 2880000, 130 2880040)"]
    path = write(tmp_path / "a.shp", line, "EPSG:2053", flat=True, HEIGHT=[1500])
    assert read_contours(path)[0].points.tolist() == [[-100, -2_880_000], [-130, -2_880_040]]


def test_ordnance_survey_layers(tmp_path):
    path = tmp_path / "a.gpkg"
    write(path, LINES, "EPSG:32633", "contour_line", True, property_value=[10.0, 20.0])
    write(path, LINES[:1], "EPSG:32633", "land_water_boundary", True, property_value=[2.0])
    with pytest.raises(ValueError, match="layer='contour_line'"):
        read_contours(path)
    sheet = read_contours(path, layer="contour_line", height="property_value")
    assert summary(sheet) == [(10, 50), (20, 100)] and "Layer: contour_line" in describe(sheet)


def test_autocad_layers_and_labels(saved):
    label = "0 TEXT 8 MAJOR 10 1000 20 5000 30 0 40 2 1 250"
    path = saved(dxf(polyline("MAJOR", 250) + polyline("MINOR", 251) + polyline("EDGE", 0) + label))
    with pytest.raises(ValueError, match="layer='MAJOR'"):
        read_contours(path)
    assert summary(read_contours(path, layer=["MAJOR", "MINOR"])) == [(250, 50), (251, 50)]
    with pytest.warns(UserWarning, match="1 of 2 features lie at height 0.*height='geometry'"):
        read_contours(path, layer=["MAJOR", "EDGE"])
    assert len(read_contours(path, layer=["MAJOR", "EDGE"], height="geometry")) == 2


@pytest.mark.parametrize("z", ["", "30 0.0", "30 250"])
def test_an_old_polyline_gives_its_height_once(saved, z):
    vertices = f"0 VERTEX 8 C 10 1000 20 5000 {z} 0 VERTEX 8 C 10 1030 20 5040 {z} 0 SEQEND"
    path = saved(dxf(f"0 POLYLINE 8 C 66 1 10 0 20 0 30 250 70 0 {vertices}"))
    assert summary(read_contours(path)) == [(250, 50)]


def test_heights_that_cannot_be_used(saved, tmp_path):
    with pytest.raises(ValueError, match="«2X50» is not a coordinate"):
        read_contours(saved(dxf(polyline("C", "2x50"))))
    with pytest.raises(ValueError, match="changes along the line"):
        read_contours(saved(dxf("0 LINE 8 C 10 1000 20 5000 30 5 11 1030 21 5040 31 6")))
    with pytest.warns(UserWarning, match="feature 1 has a height of -9999"):
        read_contours(write(tmp_path / "a.shp", flat=True, ELEV=[-9999, 5]))


def test_a_drawings_unit(saved):
    path = saved(dxf(polyline("C", 250), "9 $INSUNITS 70 4"))
    with pytest.raises(ValueError, match=r"millimetres.*units='metres'"):
        read_contours(path)
    assert summary(read_contours(path, units="metres")) == [(250, 50)]
    with pytest.warns(UserWarning, match="ft, is converted"):
        sheet = read_contours(saved(dxf(polyline("C", 250), "9 $INSUNITS 70 2")))
    assert summary(sheet) == [(76.2, 15.24)]


def test_survey_points_in_a_drawing(saved):
    with pytest.warns(UserWarning, match="numbered from 1"):
        table = read_points(saved(dxf("0 POINT 8 P 10 1000.5 20 5000.25 30 99.5")))
    assert table.iloc[0, :4].tolist() == ["1", 1000.5, 5000.25, 99.5]


def test_a_shapefile_without_its_other_files(tmp_path):
    path = write(tmp_path / "a.shp", ["LINESTRING Z (10 20 5, 13 24 5)"])
    path.with_suffix(".prj").unlink()
    with pytest.raises(ValueError, match="metres or degrees"):
        read_contours(path)
    assert summary(read_contours(path, units="metres")) == [(5, 5)]
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(ValueError, match="cut short"):
        read_contours(path)
    write(path).with_suffix(".dbf").unlink()
    with pytest.raises(ValueError, match=r"a\.dbf is missing"):
        read_contours(path)


def test_each_reader_points_to_the_right_one(tmp_path):
    with pytest.raises(ValueError, match="Use read_contours"):
        read_grid(write(tmp_path / "a.gpkg"))
    with pytest.raises(ValueError, match="Use read_grid"):
        read_contours(GEO / "surfer.grd")


@pytest.mark.parametrize("suffix", ["tif", "hgt", "grd", "shp", "gpkg", "kml", "dxf"])
@pytest.mark.parametrize("root", ["VRTDataset", "OGRVRTDataSource"])
def test_a_link_is_refused_whatever_its_suffix(tmp_path, suffix, root):
    path = tmp_path / f"N50E015.{suffix}"
    path.write_text(f"<{root}><SourceFilename>{GEO / 'feet.asc'}</SourceFilename></{root}>")
    for reader in (read_grid, read_contours):
        with pytest.raises(ValueError, match="a VRT file"):
            reader(path)


def test_links_within_the_formats_that_are_read(saved, tmp_path):
    other = GEO / "points.kml"
    for text, cause in (
        (kml(f"<NetworkLink><Link><href>{other}</href></Link></NetworkLink>"), "NetworkLink"),
        (f'<!DOCTYPE kml [<!ENTITY a SYSTEM "{other}">]>' + kml("&a;"), "entity"),
        (dxf(polyline("C", 1), blocks="0 BLOCK 2 A 70 4 1 other.dxf 0 ENDBLK"), "XREF"),
    ):
        with pytest.raises(ValueError, match=cause):
            read_contours(saved(text))
    with closing(sqlite3.connect(write(tmp_path / "a.gpkg"))) as base, base:
        base.execute("CREATE VIEW seen AS SELECT * FROM a")
        base.execute("UPDATE gpkg_geometry_columns SET table_name = 'seen'")
    with pytest.raises(ValueError, match="view or virtual table «seen»"):
        read_contours(tmp_path / "a.gpkg")


def test_limits(saved, tmp_path, monkeypatch):
    deep = kml("<Folder>" * 5000 + "</Folder>" * 5000)
    for path in (saved(deep), zipped(tmp_path / "a.kmz", {"doc.kml": deep})):
        with pytest.raises(ValueError, match="nested too deeply"):
            read_contours(path)
    with pytest.raises(ValueError, match="50 million"):
        head = struct.pack("<4s2h6d", b"DSBB", 30_000, 30_000, 0, 1, 0, 1, 0, 1)
        read_grid(saved(head + bytes(2000)))
    with pytest.raises(ValueError, match="1000 files"):
        read_contours(zipped(tmp_path / "b.zip", {f"{k}.shp": "" for k in range(1001)}))
    monkeypatch.setattr(_features, "MOST_FEATURES", 1)
    with pytest.raises(ValueError, match="million features"):
        read_contours(write(tmp_path / "a.gpkg"))
    monkeypatch.setattr(_formats, "LARGEST", 10_000)
    with pytest.raises(ValueError, match="unpacked, it is larger"):
        read_contours(zipped(tmp_path / "c.kmz", {"doc.kml": kml(" " * 10_000)}))


@pytest.mark.parametrize(
    ("start", "name"),
    [
        (b"LASF" + bytes(20) + b"\x01\x04", "LAS"),
        (b"north: 20\nsouth: 0\neast: 20\n", "GRASS"),
        (b"AC1032\0\0", "DWG"),
        (b"CDF\x01\0\0", "NetCDF"),
        (b'<?xml version="1.0"?>\n<LandXML version="1.2"/>', "LandXML"),
        (b'<Dataset xmlns:gml="http://www.opengis.net/gml/3.2"/>', "GML"),
        (b'{"type": "Topology", "arcs": []}', "TopoJSON"),
    ],
)
def test_other_formats_are_refused_by_name(saved, start, name):
    for reader in (read_grid, read_contours):
        with pytest.raises(ValueError, match=f"{name}.*does not read"):
            reader(saved(start))
