"""Each remedy that a reader's message offers is applied, and must give the right values.

A case is: the reader, a bad file, words of the message, the remedy, and the values. A remedy is an
edit (old, new), arguments, or the file as another program saves it. The values are those of the
last row, observation or contour.
"""

import ast
import gzip
import io
import json
import re
import sqlite3
import sys
import warnings
import zipfile
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rasterio

from geoteach import datasets, network, readers, terrain
from geoteach.readers import (
    read_contours,
    read_gama,
    read_gravimeter,
    read_grid,
    read_observations,
    read_points,
    read_roster,
    read_sights,
)
from tests.test_readers_gis import LINES, POINTS, dxf, polyline, write
from tests.test_readers_systems import tiff

SAMPLES = Path(__file__).parent / "samples"
CG5, CG6 = ((SAMPLES / name).read_text() for name in ("cg5.txt", "cg6.dat"))


def offer(k=0):
    """Paste an argument from the message."""

    def pasted(message):
        found = re.findall(r"(\w+)=(\[.*?'\]|\{.*?\}|'.*?'|-?[\d.]*\d)", message)
        return {found[k][0]: ast.literal_eval(found[k][1])}

    pasted.from_message = True
    return pasted


def files(**contents):
    """Write several files, and name the first. A dot in a name is written as _."""

    def save(folder):
        for name, content in contents.items():
            data = content.encode() if isinstance(content, str) else content
            (folder / name.replace("_", ".")).write_bytes(data)
        return folder / next(iter(contents)).replace("_", ".")

    return save


def packed(members, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def xlsx(*sheets):
    book = openpyxl.Workbook()
    for k, rows in enumerate(sheets):
        sheet = book.create_sheet(f"sheet {k}", k)
        for row in rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


LIST, ROWS = "name,x,y\nA,1.5,2.5", [["name", "x", "y"], ["A", 1.5, 2.5]]
A = {"name": "A", "x": 1.5, "y": 2.5}
PLACE = {"lat": 50.5, "lon": 14.25}
TABLE_FILES = [
    (lambda folder: folder, "Name a file in it", LIST, A),
    (
        "name,x,y\nŘíp,1,2\nŘ".encode() + b"\xff,1.5,2.5",
        "Type it again",
        (b"\xff", b"b"),
        {"x": 1.5},
    ),
    (b"name,x,y\nA\x98\x81,1.5,2.5", "Save it as UTF-8", "name,x,y\nŘ,1.5,2.5", {"name": "Ř"}),
    ("name,x,y\nPeña,1.5,2.5".encode("cp1252"), "Name the right", offer(1), {"name": "Peña"}),
    ("name,x,y\nИмя,1.5,2.5".encode("cp1251"), "gives «Имя»", offer(2), {"name": "Имя"}),
    ("点名,北坐标,东坐标\nA,2.5,1.5".encode("gbk"), "gives «点名»", offer(3), A | {"axes": "en"}),
    (b"\x1f\x8b\x08", "Unpack it, or save as CSV", LIST, A),
    (packed({"a.csv": LIST}), "holds a.csv. Unpack it", LIST, A),
    (packed({"a.csv": LIST}, zipfile.ZIP_BZIP2), "rare packing. Unpack it", LIST, A),
    (b"7z\xbc\xaf", "Unpack it first", LIST, A),
    (xlsx(ROWS)[:900], "Get a new copy", xlsx(ROWS), A),
    (b"\xd0\xcf\x11\xe0", "Save it as xlsx or CSV", xlsx(ROWS), A),
    (packed({"content.xml": ""}), "Save it as xlsx or CSV", LIST, A),
    (packed({"word/document.xml": ""}), "Copy the table into a spreadsheet", xlsx(ROWS), A),
    ("%PDF-1.7", "copy the table into a spreadsheet", xlsx(ROWS), A),
    (b"PAR1\x15", "Save it as CSV", LIST, A),
    (b"\x89PNG", "Ask for the data", LIST, A),
    ("00NMSDR33", "Export it as CSV", LIST, A),
    (packed({"xl/workbook.xml": "<!ENTITY"}), "entities.*Save it as CSV", LIST, A),
    (xlsx([ROWS[0], ["A", "=1+0.5", 2.5]]), "not been calculated. Save it as CSV", LIST, A),
    (xlsx([ROWS[0], ["B", 7, 8]], ROWS), "move it to the front", xlsx(ROWS), A),
    ("name,x,y\n", "Check that it is the right file", LIST, A),
    ('name,x,y\n"A,1.5,2.5', "not closed. Correct it", ('"A', '"A"'), A),
    ("A,1.5,2.5\nname,x,y", "Move it below", LIST, A),
    (LIST + "\nby us", "Put # before a remark", ("by", "# by"), A),
    (LIST + "\nP", "«P,-,-»", ("P", "P,-,-"), {"name": "P", "x": np.nan}),
    ("name x y\nA 1.5 2.5\nP", "«P - -»", ("P", "P - -"), {"name": "P", "x": np.nan}),
    ("name x y\n[km]\nA 1.5 2.5", r"as in x \[m\]", ("x y\n[km]", "x [km] y"), {"x": 1500}),
    ("name,x [m],y\n,km,km\nA,1.5,2.5", "Give one unit", (" [m]", ""), {"x": 1500}),
]
POINT_LISTS = [
    ("name,x,y\nA,1.5,two", "not a number. Correct it", ("two", "2.5"), A),
    ("name,x,y\nA,1.5,2e999", "too large. Correct it", ("2e999", "2.5"), A),
    ("name;x;y\nA;1,500;2.5", "Use one decimal sign", ("1,500", "1.500"), A),
    ("lat [dms],lon [dms]\n50.3,14.15", r"Head it \[DDD.MMSS", ("dms", "DDD.MMSS"), PLACE),
    ("name,lat,lon\nA,14.25E,50.5N", "Check the columns", {"columns": "name lon lat"}, PLACE),
    ("name,lat,lon\nA,140,50", "order of the columns", {"columns": "name lon lat"}, {"lon": 140}),
    ("name,lat,,,lon,,\nA,50,30,,14,15,0", "Write 0", ("30,,", "30,0,"), PLACE),
    ("lat,NS,lon\n7,S,3\n50.5,,14.25", "or the hemisphere", (",,", ",N,"), PLACE),
    ("name,lat,lon [west]\nA,50.5,14.25E", r"Leave \[west\] out", (" [west]", ""), PLACE),
    ("name,x,y\nA,1,5,2.5", "decimal comma between commas", ("1,5", "1.5"), A),
    ("name x y\nOld mill 1.5 2.5", "space in a name", ("Old mill", '"Old mill"'), {"x": 1.5}),
    ("name x y\nA 1.5", "missing value", ("1.5", "1.5 2.5"), A),
    ("Job 12\nA 1000.5 2000.5\nB 1.5 2.5", "Put # before a title", ("Job", "# Job"), {"y": 2.5}),
    ("BM 5 312.450", "name in quotes", ("BM 5", '"BM 5"'), {"name": "BM 5", "height": 312.45}),
    ("BM 5 312.450", "write 5.0", (" 5 ", " 5.0 "), {"x": 5, "y": 312.45}),
    ("BM 5 312.450", "give columns=", {"columns": "name - height"}, {"height": 312.45}),
    ("Job 112 2024\nA 1000.5 2000.5", "Put # before", ("Job", "# Job"), {"rows": 1}),
    ("Job 112 2024\nA 1000.5 2000.5", "add a header", ("Job", "name x y\nJob"), {"rows": 2}),
    ("P1,,\nA,1000.5,2000.5\nP2,,", "Add a header", ("P1", "name,x,y\nP1"), {"rows": 3}),
    ("name,x,y\n,1.5,2.5", "no name. Give it one", (",1.5", "A,1.5"), A),
    (LIST + "\nTotal,1.5,2.5", "Remove or rename it", ("Total", "T"), {"name": "T"}),
    (LIST + "\nA,3,4", "Give each name once", ("A,3", "B,3"), {"name": "B", "x": 3}),
    ("name,x,y\nA,1.5,", "Give both or neither", ("1.5,", "1.5,2.5"), A),
    ("In feet\nname,z\nA,10", r"'z \[ft\]'", {"columns": "name z [ft]"}, {"z": 3.048}),
    ("In feet\nname,z\nA,10", "true unit of each", (",z", ",z [m]"), {"z": 10}),
    ("A 50.500000 14.250000", "If the longitude does", offer(0), {"lat": 14.25}),
    ("A 50.500000 14.250000", "ends this warning", offer(1), PLACE),
    ("name,x,y\nA,14.250000,50.500000", "If they are degrees", offer(0), PLACE),
    ("name,x,y\nA,14.250000,50.500000", "ends this warning", offer(1), {"x": 14.25}),
    ("Piste,x,y\nA,1.5,2.5", "may hold the names", offer(0), A),
    ("Piste,x,y\nA,1.5,2.5", "ends this warning", offer(1), {"name": "1", "Piste": "A"}),
    ("# Piste Itä Pohj\nA 100.5 200.5", "if these are headings", offer(), {"x": 100.5}),
    ("Point list again\nA 100.5 200.5 3.5", "may hold headings", offer(), {"z": 3.5}),
    (
        "Piste;Itä;Pohj\nA;1.5;2.5",
        "write 'east' and 'north'",
        {"columns": "name east north"},
        A | {"axes": "en"},
    ),
    ("点名,北坐标X,东坐标Y\nA,2.5,1.5", "give columns=", offer(), A | {"axes": "en"}),
    ("name,x,Pohj\nA,1.5,two", "fails too.*Correct the file", LIST, A),
    ("name,x,y,e,n\nA,7,8,1.5,2.5", "there are both", offer(), A | {"axes": "en"}),
    ("name,x,y,h,alt\nA,1.5,2.5,3,4", "more than one column", offer(), {"height": 3}),
    ("name,lat (WGS84),lon\nA,50.5,14.25", "a unit I do not know", offer(), PLACE),
    ("name,POINT_X,POINT_Y\nA,14.25,50.5", "degrees or metres", offer(), PLACE),
    ("1.5 2.5 3.5", "names or coordinates", offer(), {"x": 1.5, "z": 3.5}),
    ("lat,lon" + "\n50.3036,14.1500" * 10, "could be packed", offer(), {"lat": 50.51}),
    ("lat,lon" + "\n50.3036 S,14.1500 E" * 10, "could be packed", offer(), {"lat": -50.51}),
    ("Units: sft\nname,z\nA,3937", r"'z \[ftUS\]'", (",z", ",z [ftUS]"), {"z": 1200}),
    ("Coordinates in km\n" + LIST, "«in km»", {"columns": "name x[km] y[km]"}, {"x": 1500}),
    ("A walk in km\n" + LIST, "remove that word", (" in km", ""), A),
    ("name,z,unit\nB,1,m\nA,10,ft", "mentions «ft»", (",z", ",z [ft]"), {"z": 3.048}),
    ("x_ft,y_ft,z\n1,2,10", "mentions «ft»", (",z", ",z_ft"), {"z": 3.048}),
    ("DD.MMSS\nlat,lon\n50.3,14.15", "«DD.MMSS»", {"angle_unit": "DDD.MMSS"}, PLACE),
    (
        "Positive west\nlat,lon\n50.5,14.25",
        r"'lon \[west\]'",
        {"columns": "lat lon [west]"},
        {"lon": -14.25},
    ),
    ("All latitudes are south\nlat,lon\n5,7", "'lat .south", ("lat,", "lat [south],"), {"lat": -5}),
    ("lat;lon\n4.5 S;7 E\n5.5;7 E", "every row its letter", ("5.5", "5.5 S"), {"lat": -5.5}),
    ("lat,lon\n5,7\n# in °W", "mentions «°W»", (",lon", ",lon [west]"), {"lon": -7}),
    ("name,WKT,h\nA,POINT (1.5 2.5),3", "of its own", "name,x,y,h\nA,1.5,2.5,3", A),
    ("name,WKT,h\nA,POINT (1.5 2.5),3", "only heights", ("WKT", "note"), {"height": 3}),
    (
        "name,lat,Minuten,Sekunden,Lon (WGS84),,,h\nA,50,30,0,14,15,0,3",
        "'lat', 'min', 'sec'",
        {"columns": "name lat min sec lon min sec h"},
        PLACE,
    ),
    ("lat [Grad],lon [Grad]\n50.5,14.25", "also German", ("Grad", "deg"), PLACE),
    ("lat [Grad],lon [Grad]\n50,10", r"Write \[gon\]", ("Grad", "gon"), {"lat": 45}),
    ("lat,lon,h,EW\n50.5,14.25,3,W", "changes the lon", "lat,lon\n50.5,-14.25", {"lon": -14.25}),
    ("lat,lon,h,side\n50.5,14.25,3,W", "no effect.*head it note", ("side", "note"), PLACE),
    ("lat,lon,side\n50.5,14.25,W", "as the hemisphere.*note", ("side", "note"), PLACE),
    ("lat,lon,side\n50.5,14.25,W", "head it hemisphere", ("side", "hemisphere"), {"lon": -14.25}),
    ("lat,lon,NS,EW\n50.5,14.25,S,W", "right after", "lat,NS,lon,EW\n50.5,S,14,W", {"lat": -50.5}),
    ("name;N;E\nA;50°30';14°15'", "check its heading", ("N;E", "lat;lon"), PLACE),
    (
        "Punto;Latitud Sur;Longitud Oeste\nA;12,5;77,5",
        r"«Latitud Sur» as lat in degrees.*'lat \[south\]'",
        {"columns": "name lat [south] lon [west]"},
        {"lat": -12.5, "lon": -77.5},
    ),
    (
        "name,Altura (pies)\nA,10",
        r"«Altura \(pies\)» as height in m.*unit goes in brackets",
        {"columns": "name height [ft]"},
        {"height": 3.048},
    ),
    (LIST + "\n#2,3.5,4.5", "remove the #", ("#", ""), {"name": "2", "rows": 2}),
    (LIST + "\n#2,3.5,4.5", "put a space after", ("#", "# "), A),
    (LIST + "\n〃,3.5,4.5", "taken as a name", ("〃", "B"), {"name": "B"}),
    ("name,h\nA,-9999.00", "write - in its place", ("-9999.00", "-"), {"height": np.nan}),
    ("name\th\nB\t978\nA\t8,849", "marks thousands", ("8,849", "8849"), {"height": 8849}),
    ("name\th\nB\t978\nA\t8,849", "with decimals too", ("978", "978,0"), {"height": 8.849}),
    ("name h code\nB 50.12 11\nA       12", "Write - for", ("   12", " - 12"), {"code": "12"}),
    ("name h code\nB 50.12 11\nA 12", "or 12.0 if", ("A 12", "A 12.0"), {"height": 12}),
    ("name,x,y,code\nB,3.5,4.5,K\nA,1,5,2.5", "decimal comma", ("1,5", "1.5"), A),
    ("name,x,y,code\nB,3.5,4.5,K\nA,1,5.5,2.5", "write 1.0", ("A,1", "A,1.0"), {"y": 5.5}),
    ("458123,5548123,245", "If it is x", offer(0), {"x": 458123, "z": 245}),
    ("458123,5548123,245", "ends this warning", offer(1), {"name": "458123"}),
]

OBS, DISTANCE = "kind,from,to,value,sigma", {"value": 100.5, "sigma": 0.003}
COV = OBS + ",cov_x,cov_y,cov_z\n"
OBSERVATIONS = [
    (f"{OBS}\nlength,A,B,100.5,3", "Use direction", ("length", "distance"), DISTANCE),
    (
        "from,to,value,sigma\nA,B,100.5,3",
        "Add the column kind",
        f"{OBS}\ndist,A,B,100.5,3",
        DISTANCE,
    ),
    (
        f"{OBS},unit\ndist,A,B,0.1005,3,km",
        "unit after its number",
        f"{OBS}\ndist,A,B,0.1005 km,3",
        DISTANCE,
    ),
    ("Art;Von;Nach;Wert;mm\ndist;A;B;100.5;3", "if these are headings", offer(), DISTANCE),
    (f"{OBS},who\ndist,A,B,100.5,3,me", "give columns=", offer(), DISTANCE),
    (f"{OBS},set\ndist,A,B,100,5,3", "with a decimal point", ("100,5", "100.5"), DISTANCE),
    ("angle,A,B,50,3,C", "Add one", ("angle", OBS + ",back\nangle"), {"back": "C", "value": 50}),
    ("dist,A,B,100.5,3,4", "Look for a space in a value", ("3,4", "3.4"), {"sigma": 0.0034}),
    (
        "kind,from,to,value [gon],sigma\ndist,A,B,100.5,3",
        "out of the heading",
        (" [gon]", ""),
        DISTANCE,
    ),
    ("dir,A,B,390.0,10", "gon' meant", offer(), {"value": 351, "sigma": 0.0009}),
    ("dist,A,B,100.5,0.003", "Write its unit after it", ("0.003", "0.003 m"), DISTANCE),
    (f"{OBS}\ndist,A,B,100.5,", "Fill it in", ("5,", "5,3"), DISTANCE),
    (f"{OBS}\ndist,A,B,100.5,3\ndh,A,B,,3", "put # before", ("dh", "# dh"), DISTANCE),
    (f"{OBS},hi,ht\nzenith,A,B,90.5,3,1.5,", "or write 0", ("1.5,", "1.5,0"), {"target_height": 0}),
    (f"{OBS},hi [deg]\nzenith,A,B,90.5,3,1.5", "Use m,", ("deg", "m"), {"instrument_height": 1.5}),
    (
        "kind from to value sigma\ndir A B 50 30 00 3",
        "as 50-40-12",
        ("50 30 00", "50-30-00"),
        {"value": 50.5},
    ),
    ("dir,A,B,50.3036,2\n" * 10, "could be packed", offer(), {"value": 50.51}),
    ("dir,A,B,50.3036,2\n" * 10, "write ° after", ("36,", "36°,"), {"value": 50.3036}),
    (COV + "dist,A,B,100.5,3,9", "Leave the cell empty", (",9", ","), DISTANCE),
    (COV.replace("cov_x", "cov_x [mm]") + "dx,A,B,100.5,,9", "Use mm2", ("mm", "mm2"), DISTANCE),
    (COV + "dx,A,B,100.5,,-9", "must be above 0", ("-9", "9"), DISTANCE),
    (COV + "dx,A,B,100.5,,9e-6", r"cov_x \[m2\]", ("cov_x", "cov_x [m2]"), DISTANCE),
    (COV + "dx,A,B,100.5,5,9", "Correct one", (",5,", ",3,"), DISTANCE),
    (COV + "dx,A,B,100.5,5,9", "leave the sigma out", (",5,", ",,"), DISTANCE),
    (
        COV + "dx,A,B,100.5,,9\n" * 2,
        "headed set",
        f"{OBS},cov_x,set\ndx,A,B,1.5,,4,1\ndx,A,B,100.5,,9,2",
        DISTANCE,
    ),
    (COV + "dx,A,B,100.5,,9,2", "Add that row", (",9,2", ",9,2\ndy,A,B,7,,,16"), {"sigma": 0.004}),
    (COV + "dx,A,B,100.5,,9,2", "leave the cell empty", (",9,2", ",9,"), DISTANCE),
    (COV + "dy,A,B,7,,,16\ndx,A,B,100.5,,9", "or 0 if", (",9", ",9,0"), DISTANCE),
    (COV + "dy,A,B,7,,1,16\ndx,A,B,100.5,,9,2", "Give one value", (",9,2", ",9,"), DISTANCE),
    (COV + "dy,A,B,7,,,16\ndx,A,B,100.5,,9,20", "positive definite", (",20", ",2"), DISTANCE),
    ("dir,A,B,10.5g,10\ndir,A,C,50.0,10", "mentions «gon»", offer(), {"value": 45}),
    ("dir,A,C,50.0,10cc", "mentions «cc»", offer(), {"value": 45, "sigma": 0.0009}),
    (
        "dist,A,B,7.5 ft,3\ndist,A,C,10.0,3",
        "after each number",
        ("10.0", "10.0 ft"),
        {"value": 3.048},
    ),
    ("kind,from,to,deg,min,sec,sigma\ndir,A,B,50,30,36,2", "«deg»", offer(), {"value": 50.51}),
    ("# Angles in gon\ndir,A,B,50.0,10", "mentions «gon»", offer(), {"value": 45}),
    ("DDD.MMSS\ndir,A,B,50.3036,2", "mentions «DDD.MMSS»", offer(), {"value": 50.51}),
    (
        "Distances in feet\ndir,A,B,50.5,2\ndist,A,B,10.0,3",
        "unit after each number",
        ("10.0", "10.0 ft"),
        {"value": 3.048},
    ),
    ("dist,A,B,7.5,3\ndist,〃,C,100.5,3", "write it out", ("〃", "A"), {"station": "A"}),
    (
        "kind,from,to,value,min,sec,sigma\ndir,A,B,50,,36,2",
        "Write 0",
        (",,", ",0,"),
        {"value": 50.01},
    ),
    ("kind,from,to,value,,,sigma,who\ndir,A,B,50,30,36,2,me", "«who»", offer(), {"value": 50.51}),
    (
        "Art;Von;Nach;Wert [gon];Stdabw [mgon]\ndir;A;B;100,0;0,5",
        r"'sigma \[mgon\]'",
        offer(),
        {"value": 90, "sigma": 0.00045},
    ),
]

LOG, TEN = "body,utc,z\nVega,2024-09-01 10:00,40", {"utc": pd.Timestamp("2024-09-01 10:00Z")}
SIGHTS = [
    (LOG.replace("2024-09-01", "today"), "Write it as 2024-03-01", ("today", "2024-09-01"), TEN),
    (LOG.replace("2024-09-01", "1/9/2024"), "Put the year first", ("1/9/2024", "2024/9/1"), TEN),
    (LOG.replace("utc", "time"), "head the column utc", ("time", "utc"), TEN),
    (LOG.replace("utc", "time"), "add Z", (":00", ":00Z"), TEN),
    (LOG.replace("utc", "time"), r"as in \+01:00", ("10:00", "11:00+01:00"), TEN),
    (LOG.replace("Vega", "Wega"), "nearest names are Vega", ("Wega", "Vega"), {"body": "Vega"}),
    (LOG.replace("z", "Höhe"), "give columns=", offer(), {"altitude": 40}),
    (LOG.replace(",40", ","), "Fill it in", ("00,", "00,40"), {"zenith_distance": 40}),
    (LOG + "\nDeneb,2024-09-01 11:00,", "put # before", ("Deneb", "# Deneb"), TEN),
    (
        LOG.replace("z", "z,ie") + ",3",
        r"\[arcmin\]",
        ("ie", "index_error [arcmin]"),
        {"index_error": 0.05},
    ),
    (
        LOG.replace("z", "z,ie [arcmin]") + ",1 30",
        "one number",
        ("1 30", "1.5"),
        {"index_error": 0.025},
    ),
    (LOG.replace("z", "z,speed") + ",36", "km/h", ("speed", "speed [km/h]"), {"speed": 10}),
    (LOG.replace("z", "z,eye level") + ",3", "Head it note", ("eye level", "note"), {"note": "3"}),
    (
        LOG.replace("z", "z,eye level") + ",3",
        "that do are",
        ("eye level", "eye_height"),
        {"eye_height": 3},
    ),
    (
        LOG.replace("utc", "time (UTC+2)"),
        "take the zone out",
        LOG.replace("10:00", "12:00+02"),
        TEN,
    ),
    (
        LOG.replace("z", "z,half") + ",PM",
        "changes the time",
        LOG.replace("10:00", "10:00 PM"),
        {"utc": pd.Timestamp("2024-09-01 22:00Z")},
    ),
    (LOG + ",30,36", "min and sec", (",z", ",z,min,sec"), {"zenith_distance": 40.51}),
    (
        "In °F\n" + LOG.replace("z", "z,temp") + ",50",
        "«°F»",
        ("temp", "temp [°F]"),
        {"temperature": 10},
    ),
    ("Angles in gon\n" + LOG, "mentions «gon»", (",z", ",z [gon]"), {"zenith_distance": 36}),
    (
        LOG.replace("z", "z,zone") + ",UTC-5",
        "«zone» has no effect",
        LOG.replace("10:00", "5:00-05"),
        TEN,
    ),
    (
        LOG.replace("z", "z,ie [arcmin],arc") + ",3,off",
        "changes the index_error",
        LOG.replace("z", "z,ie [arcmin]") + ",-3",
        {"index_error": -0.05},
    ),
]
LOOP = "station,utc,reading,tide_applied\nA,2024-06-06 06:00,4125.01,yes"
GRAVITY = [
    (LOOP.replace("yes", "ja"), "Write yes or no", ("ja", "yes"), {"tide_applied": True}),
    (
        LOOP.replace("_applied", "").replace("yes", "45"),
        "head it tide",
        ("tide", "tide [uGal]"),
        {"tide": 0.045},
    ),
    ("In µGal\n" + LOOP, "mentions «µGal»", ("reading", "reading [uGal]"), {"reading": 4.12501}),
    (
        LOOP.replace("06:00", "23:59") + "\nB,2024-06-06 00:05,4125.02,yes",
        "line 3.*correct the date",
        ("06 00:05", "07 00:05"),
        {"time": pd.Timestamp("2024-06-07 00:05Z")},
    ),
    (
        (SAMPLES / "faults" / "cg3.txt").read_text(),
        "station, utc, reading and",
        LOOP,
        {"reading": 4125.01},
    ),
    ("[TSF-file] v01.0", "own .dat file", CG6, {"rows": 3}),
    (CG5[:50], "cut short", CG5, {"rows": 3}),
    (CG5 + "1.0 10.0 250", "Remove the line", ("1.0 10.0 250", ""), {"rows": 3}),
    (CG5 + "1.0 10.0 250", "put # before it", ("1.0 10.0 250", "# 1.0 10.0 250"), {"rows": 3}),
    (CG6 + "cut", "put # before it", ("cut", "# cut"), {"rows": 3}),
    (
        CG6.rstrip()[:-1],
        "flags.*Remove the line",
        CG6.rstrip().rpartition("\n")[0],
        {"station": "Old mill"},
    ),
]
CLASS_LISTS = [
    ("Tunnus;Nimi\n7;Ada", "such as id_column=", offer(), {"id": "7"}),
    ("Tunnus;Nimi\n7;Ada", "head the IDs with id", ("Tunnus", "id"), {"id": "7"}),
    ("ID;Login\n7;ada", "which of", offer(), {"id": "7"}),
    ("id,name\n7,Ada,B", "Give each a heading", ("name", "name,group"), {"id": "7", "name": "Ada"}),
    ("id,name\n,Ada", "Fill it in", (",Ada", "7,Ada"), {"id": "7"}),
    ("id,name\n7,Ada\n,Bo", "remove the line", ("\n,Bo", ""), {"id": "7"}),
    ("id,mail\n,ada", "name another column", {"id_column": "mail"}, {"id": "ada"}),
    ("id;name\n1,2E+3;Ada", "Correct it", ("1,2E+3", "1200"), {"id": "1200"}),
    ("id,name\n", "the right file", "id\n7", {"id": "7"}),
    ("id name\n7 Ada", "put commas or tabs", (" ", "\t"), {"id": "7", "name": "Ada"}),
    ("Seat number,mail\n7,ada", "Name it with", {"id_column": "mail"}, {"id": "ada"}),
    ("ann.id\nbo.x", "put the header id above", ("ann", "id\nann"), {"rows": 2}),
    ("ann\nstudent\neve", "a header such as id", ("ann", "id\nann"), {"rows": 3}),
    ("Geodesy\nlogin\neve", "put # and a space", ("Geo", "# Geo"), {"id": "eve", "rows": 1}),
    ("No.,Matric,Name\n1,U207,Ada\n2,U311,Bo", "which of", offer(), {"id": "U311"}),
    ("Name,Seat number,UČO\nAda,4,507\nBo,9,311", "which of", offer(), {"id": "311"}),
    ("Prénom,Nom,Identifiant\nAda,Lee,507\nBo,Ray,311", "I know no", offer(), {"id": "311"}),
    ("507,Ada\n311,Bo", "add a header above", ("507", "id,name\n507"), {"rows": 2}),
    ("507 Ada\n311 Bo", "put a comma", "id,name\n507,Ada\n311,Bo", {"id": "311", "name": "Bo"}),
]


def gama(body, network=""):
    points = (
        '<point id="A" x="0" y="0" z="0" fix="xyz"/><point id="B" x="9" y="0" z="1" adj="xyz"/>'
    )
    inner = f"<points-observations>{points}{body}</points-observations>"
    return f"<gama-local><network {network}>{inner}</network></gama-local>"


DIST = '<obs from="A"><distance to="B" val="100.5" stdev="3"/></obs>'
MATRIX = '<cov-mat dim="3" band="0">1 4 9</cov-mat>'
VEC = f'<vectors><vec from="A" to="B" dx="9" dy="0" dz="100.5"/>{MATRIX}</vectors>'
NETWORK = gama(DIST)
GAMA = [
    ("<gama-local-adjustment/>", "which is <gama-local>", NETWORK, DISTANCE),
    ("<gama-local/>", "exactly one <network>", NETWORK, DISTANCE),
    (
        '<!DOCTYPE a [<!ENTITY b "B">]>' + NETWORK.replace('"B"', '"&b;"'),
        "Write its text out",
        NETWORK,
        DISTANCE,
    ),
    (gama(DIST, 'axes-xy="xy"'), "Use one of ne", ('"xy"', '"sw"'), {"axes": "sw"}),
    (
        NETWORK.replace('adj="xyz"', 'adj="x"'),
        "Use xy, z or xyz",
        ('adj="x"', 'adj="xy"'),
        DISTANCE,
    ),
    (
        NETWORK.replace('adj="xyz"', 'adj="z"'),
        "neither fix nor adj",
        ('adj="z"', 'adj="xy"'),
        DISTANCE,
    ),
    (
        gama(DIST.replace('"B"', '"C"')),
        "Add a <point>",
        ("<obs ", '<point id="C" adj="xy"/><obs '),
        {"target": "C"},
    ),
    (
        gama(DIST.replace(' stdev="3"', "")),
        "no default",
        ("<points-observations>", '<points-observations distance-stdev="3">'),
        DISTANCE,
    ),
    (
        gama(DIST.replace(' val="100.5"', "")),
        "val is missing",
        ('to="B"', 'to="B" val="100.5"'),
        DISTANCE,
    ),
    (
        gama(DIST.replace("distance", "azimuth").replace("100.5", "50°30")),
        "Write gon as",
        ("50°30", "50.5"),
        {"value": 45.45},
    ),
    (
        gama(DIST.replace("distance", "azimuth").replace("100.5", "50°30")),
        "or degrees as",
        ("50°30", "50-30-0"),
        {"value": 50.5},
    ),
    (gama(VEC.replace(MATRIX, "")), "Add one", ("</vectors>", MATRIX + "</vectors>"), DISTANCE),
    (
        gama(VEC.replace("dx=", 'to_dh="2" dx=')),
        "leave from_dh and to_dh out",
        ('to_dh="2"', ""),
        DISTANCE,
    ),
    (gama(VEC.replace('dim="3"', 'dim="1"')), "counts as three", ('dim="1"', 'dim="3"'), DISTANCE),
    (gama(VEC.replace('band="0"', 'band="3"')), "from 0 to 2", ('band="3"', 'band="0"'), DISTANCE),
    (
        gama(VEC.replace('band="0"', 'band="1"')),
        "from the diagonal",
        ("1 4 9", "1 0.5 4 0.5 9"),
        DISTANCE,
    ),
    (
        gama('<coordinates><point id="B"/><cov-mat dim="1" band="0">9</cov-mat></coordinates>'),
        "needs x and y, or z",
        ('id="B"/>', 'id="B" z="100.5"/>'),
        DISTANCE,
    ),
]

XYZ = "0 0 1\n5 0 2\n0 5 3\n5 5 4"
ESRI = "ncols 2\nnrows 2\nxllcenter 500000\nyllcenter 5500000\ncellsize 5\n3 4\n1 2"
SURFER = "DSAA\n2 2\n500000 500005\n5500000 5500005\n1 4\n1 2\n3 4"
SMALL, FEET = {"dx": 5, "top": 4}, {"top": 4 * 0.3048}
TIFF = {"dx": 100, "top": 120}


def saved_tiff(*arguments, **options):
    return lambda folder: tiff(folder / "a.tif", *arguments, **options)


def changed_tiff(change):
    def save(folder):
        with rasterio.open(path := tiff(folder / "a.tif", dtype="uint8"), "r+") as file:
            change(file)
        return path

    return save


def turn(file):
    file.transform = rasterio.Affine(100, 9, 500_000, 9, -100, 5_500_000)


def beside_tiff(**contents):
    return lambda folder: (
        files(**contents)(folder) and tiff(folder / "a.tif", values=[[1, 120], [7, 3]])
    )


TILE = np.full((1201, 1201), 120, ">i2").tobytes()
GRIDS = [
    ("a b c\n" + XYZ, "head them so", ("a b c", "y x z"), SMALL),
    ("# All heights are in feet\n" + XYZ, "mentions «feet»", {"height_unit": "ft"}, FEET),
    ("Feet\nx y z\n" + XYZ, "true unit of each", ("x y z", "x[m] y[m] z[ft]"), FEET),
    (
        "x y depth\n" + XYZ,
        "minus sign",
        "x y z\n" + re.sub(r"(?m)\d$", r"-\g<0>", XYZ),
        {"top": -1},
    ),
    ("x y\n" + XYZ, "Head them so", ("x y", "x y z"), SMALL),
    (XYZ.replace(" ", ",").replace("5,5", ",5"), "Fill it in", ("\n,5", "\n5,5"), SMALL),
    (XYZ + "\n0 0 9", "Give it once", ("\n0 0 9", ""), SMALL),
    (ESRI.replace("size 5", "size five"), "Correct it", ("five", "5"), SMALL),
    (ESRI.replace("cellsize 5\n", ""), "must have cellsize", ("3 4", "cellsize 5\n3 4"), SMALL),
    (ESRI.replace("4", "four"), "not a height. Correct it", ("four", "4"), SMALL),
    (ESRI + "\n0 0", "Check nrows and ncols", ("nrows 2", "nrows 3"), SMALL),
    (ESRI.replace("1 2", "1 9999"), "give no_data=", offer(), SMALL),
    (ESRI.replace("3 4", "3 10000"), "give height_unit=", {"height_unit": "ft"}, {"top": 3048}),
    (ESRI.replace("3 4\n1 2", "-9999 " * 4), "the right file", ESRI, SMALL),
    (
        "10 10 1\n10.5 10 2\n10 10.5 3\n10.5 10.5 4",
        "metres or degrees",
        offer(0),
        {"degrees": False},
    ),
    (
        "10 10 1\n10.5 10 2\n10 10.5 3\n10.5 10.5 4",
        "metres or degrees",
        offer(1),
        {"degrees": True},
    ),
    (files(a_asc=ESRI, a_prj="EPSG:4326"), "too large to be degrees", offer(), SMALL),
    (files(a_asc=ESRI, a_prj="a local grid"), "not understood", offer(), SMALL),
    (files(a_asc=ESRI, a_prj="+proj=utm +nadgrids=a.gsb"), "refers to another", offer(), SMALL),
    (
        files(a_asc=ESRI.replace(" 500000", " 9e9"), a_prj="EPSG:32633"),
        "may be wrong",
        offer(),
        SMALL,
    ),
    (files(a_asc=ESRI.replace("5500000", "200000"), a_prj="EPSG:2263"), "no unit", offer(1), FEET),
    (
        files(a_xyz="x[m] y[m] z[m]\n" + XYZ, a_prj="EPSG:2263"),
        "follow the headings",
        offer(),
        SMALL,
    ),
    (saved_tiff("EPSG:3857"), "Reproject the file to UTM", saved_tiff(), TIFF),
    (
        saved_tiff("EPSG:3857"),
        "longitude and latitude",
        saved_tiff("EPSG:4326", at=(14, 50), step=0.01),
        {"degrees": True},
    ),
    (
        files(a_asc=ESRI, a_prj="EPSG:4978"),
        "Reproject",
        files(a_asc=ESRI, a_prj="EPSG:32633"),
        SMALL,
    ),
    (saved_tiff(units="cubit"), "that I do not know", offer(), TIFF),
    (changed_tiff(turn), "with north up", saved_tiff(), TIFF),
    (
        changed_tiff(lambda file: file.write_colormap(1, {0: (0, 0, 0)})),
        "file of heights",
        saved_tiff(),
        TIFF,
    ),
    (
        changed_tiff(lambda file: file.update_tags(ns="OVERVIEWS", OVERVIEW_FILE="b.tif")),
        "Export it again",
        saved_tiff(),
        TIFF,
    ),
    (beside_tiff(a_tif_msk=""), "give no_data=", {"no_data": 120}, {"top": 7}),
    (files(a_hgt=TILE), "its name, such as", files(N50E015_hgt=TILE), {"top": 120, "y0": 50}),
    (
        packed({"N50E015.hgt": TILE, "N51E015.hgt": TILE}),
        "name one",
        files(N51E015_hgt=TILE),
        {"y0": 51},
    ),
    (SURFER.replace("3 4", "3 4,0"), "decimal point. Correct it", ("4,0", "4.0"), SMALL),
    (b"\x89HDF", "GeoPackage or GeoTIFF", saved_tiff(), TIFF),
    ("<VRTDataset/>", "GeoPackage or GeoTIFF", saved_tiff(), TIFF),
    (b"LASF" + b"\0" * 20 + b"\x01", "text file of x, y and z", XYZ, SMALL),
    (b"ASTM-E57", "or as a GeoTIFF", saved_tiff(), TIFF),
]


def layer(file="a.gpkg", shapes=LINES, **options):
    return lambda folder: write(folder / file, shapes, **options)


def geojson(*properties, line=((500000, 5500000), (500030, 5500040)), kind="LineString"):
    geometry = {"type": kind, "coordinates": line}
    return json.dumps({"features": [{"properties": p, "geometry": geometry} for p in properties]})


def after(make, change):
    def save(folder):
        change(path := make(folder))
        return path

    return save


def sql(script):
    def run(path):
        with closing(sqlite3.connect(path)) as base:
            base.executescript(script)

    return run


def two_layers(crs):
    return after(layer(layer="one"), lambda path: write(path, layer="two", crs=crs))


def spoil_names(path):
    fields = path.with_suffix(".dbf")
    fields.write_bytes(fields.read_bytes().replace(b"Ab", b"\xff\xfe"))


def kml(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


LINE, FIRST = {"height": 255, "length": 100}, {"height": 250, "length": 50}
DRAWING, SHEET = dxf(polyline("a", 250), "9 $INSUNITS 70 6"), geojson({"height": 250})
XREF = "0 BLOCK 2 b 70 4 0 ENDBLK"
CONTOURS = [
    (LIST, "read from GeoJSON, shapefile", SHEET, FIRST),
    ('{"type": "Topology"}', "export it as GeoPackage", layer(), LINE),
    (b"AC1027\0", "Save it as ASCII DXF", DRAWING, FIRST),
    (geojson({}), "Add its height", ("{}", '{"height": 250}'), FIRST),
    (geojson({"kote": 250}), "Say which is the height", offer(), FIRST),
    (geojson({"z": 7, "elev": 250}), "differ", offer(1), FIRST),
    (layer(elev=[1.0, 2.0]), "geometry", offer(1), LINE),
    (geojson({"height": "25O"}), "Correct it if", ("25O", "250"), FIRST),
    (geojson({"height (yd)": 250}), "a unit that I do not know", offer(), FIRST),
    (geojson({"height": 250, "units": "?"}), "may not be in metres", offer(1), {"height": 76.2}),
    (layer(shapes=[LINES[0].replace(" 250", " 0"), LINES[1]]), "If 0 is right", offer(), LINE),
    (SHEET.replace("500030", "NaN"), "Correct it", ("NaN", "500030"), FIRST),
    (geojson({"height": 250}, kind="Polygon"), "contour lines alone", SHEET, FIRST),
    (layer(shapes=POINTS), "the right file", layer(), LINE),
    (
        geojson({"height": 250}, line=[[0, 0], [30, 40]]),
        "If the coordinates are metres",
        offer(),
        FIRST,
    ),
    (layer(crs="EPSG:4326"), "If they are metres", offer(), LINE),
    (
        layer("a.shp", ["LINESTRING Z (0 0 250, 30 40 250)"], crs=None),
        "may be metres",
        offer(),
        FIRST,
    ),
    (two_layers("EPSG:32633"), "Choose one", offer(), LINE),
    (two_layers("EPSG:32633"), "give a list", {"layer": ["one", "two"]}, {"rows": 4}),
    (DRAWING.replace("70\r\n6", "70\r\n4"), "If it is drawn in metres", offer(), FIRST),
    (DRAWING.replace("70\r\n6", "70\r\n4"), "scale it to metres", DRAWING, FIRST),
    (DRAWING.replace("70\r\n6", "70\r\n2"), "ft, is converted", offer(), FIRST),
    (DRAWING.replace("1030", "1O30"), "Correct it", ("1O30", "1030"), FIRST),
    (dxf(polyline("a", 250), blocks=XREF), "Bind or detach it", DRAWING, FIRST),
    (
        after(layer("a.shp"), lambda path: path.with_suffix(".shx").unlink()),
        "Keep them together",
        layer("a.shp"),
        LINE,
    ),
    (
        after(layer("a.shp"), lambda path: path.write_bytes(path.read_bytes()[:120])),
        "Get a new copy",
        layer("a.shp"),
        LINE,
    ),
    (files(a_dbf=b"\3\0"), "name the .shp", layer("a.shp"), LINE),
    (
        after(layer(), lambda path: Path(f"{path}-wal").write_text("edits")),
        "Close it in the GIS",
        layer(),
        LINE,
    ),
    (
        after(layer(), sql("ALTER TABLE a RENAME TO b; CREATE VIEW a AS SELECT * FROM b")),
        "a new GeoPackage",
        layer(),
        LINE,
    ),
    (after(layer(), sql("ALTER TABLE a ADD c AS (1)")), "a new GeoPackage", layer(), LINE),
    (
        after(layer(), sql("UPDATE gpkg_spatial_ref_sys SET definition = 'file=a'")),
        "a new GeoPackage",
        layer(),
        LINE,
    ),
    (after(layer(), sql("DROP TABLE gpkg_geometry_columns")), "Export it again", layer(), LINE),
]
MARK = "<Placemark><name>A</name><Point><coordinates>14.25,50.5</coordinates></Point></Placemark>"
GIS_POINTS = [
    (kml("<NetworkLink/>"), "Save the data itself", ("<NetworkLink/>", MARK), PLACE),
    (kml("<Folder>" * 40 + MARK + "</Folder>" * 40), "Export the file again", kml(MARK), PLACE),
    (packed({"a.kml": kml(MARK), "b.kml": kml("")}), "name one", kml(MARK), PLACE),
    (
        after(layer("a.shp", POINTS, name=["Ab", "Říp"]), spoil_names),
        "again in UTF-8",
        layer("a.shp", POINTS, name=["Ab", "Říp"]),
        {"name": "Říp"},
    ),
    (layer(shapes=POINTS, bod=["A", "B"]), "holds the names", offer(0), {"name": "B"}),
    (layer(shapes=POINTS, name=["A", "A"]), "To number them", offer(), {"name": "2"}),
    (
        layer(shapes=POINTS, elev=[1.0, 2.0], name=["A", "B"]),
        "which is the height",
        offer(),
        {"height": 2},
    ),
]

CASES = [
    (read, *case)
    for read, cases in [
        (read_points, TABLE_FILES + POINT_LISTS + GIS_POINTS),
        (read_observations, OBSERVATIONS),
        (read_sights, SIGHTS),
        (read_gravimeter, GRAVITY),
        (read_roster, CLASS_LISTS),
        (read_gama, GAMA),
        (read_grid, GRIDS),
        (read_contours, CONTOURS),
    ]
    for case in cases
]
# These start from a wrong argument or a wrong reader, so the remedy is another call.
RINEX = "minute.nav.gz"
ONE_POINT = layer(shapes=POINTS[:1], bod=["A"])
CALLS = [
    (
        read_points,
        LIST,
        {"columns": {"n": "name"}},
        "as a list",
        {"columns": ["name", "y", "x"]},
        {"x": 2.5},
    ),
    (
        read_points,
        LIST,
        {"height_unit": "ft"},
        "in columns",
        {"columns": "name x y [ft]"},
        {"y": 0.762},
    ),
    (
        read_points,
        "name,lat,lon\nA,50,9",
        {"angle_unit": "g"},
        "'gon'",
        {"angle_unit": "gon"},
        {"lat": 45},
    ),
    (
        read_points,
        ONE_POINT,
        {"columns": "name"},
        "a dictionary",
        {"columns": {"bod": "name"}},
        {"name": "A"},
    ),
    (
        read_observations,
        "dir,A,B,50.0,2",
        {"angle_unit": "g"},
        "'gon'",
        {"angle_unit": "gon"},
        {"value": 45},
    ),
    (read_gravimeter, LOOP, {"tide_applied": False}, "Omit it", {}, {"tide_applied": True}),
    (read_grid, ESRI, {"units": "m"}, "units='metres'", {"units": "metres"}, SMALL),
    (read_grid, ESRI, {"height_unit": "foot"}, "one of.* ft", {"height_unit": "ft"}, FEET),
    (
        read_contours,
        two_layers("EPSG:25833"),
        {"layer": ["one", "two"]},
        "Take one",
        {"layer": "one"},
        LINE,
    ),
    (read_grid, SHEET, {}, "Use read_contours", read_contours, FIRST),
    (read_contours, saved_tiff(), {}, "Use read_grid", read_grid, TIFF),
    (read_contours, xlsx(ROWS), {}, "Use read_points", read_points, A),
]


def placed(folder, content):
    folder.mkdir()
    with warnings.catch_warnings(action="ignore"):
        return content(folder) if callable(content) else files(mine_txt=content)(folder)


def complaint(read, words):
    """Return the refusal or the warning that has these words."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        said = []
        try:
            read()
        except ValueError as refusal:
            said.append(str(refusal))
    said += [str(each.message) for each in caught]
    found = [message for message in said if re.search(words, message)]
    assert found, said
    return found[0]


def assert_values(read, expected):
    """Read with no further complaint, and compare."""
    with warnings.catch_warnings(action="error", category=UserWarning):
        result = read()
    if isinstance(result, pd.DataFrame):
        found = result.iloc[-1].to_dict() | result.attrs | {"rows": len(result)}
    elif isinstance(result, terrain.Grid):
        found = vars(result) | {"top": np.nanmax(result.heights)}
    elif isinstance(result, network.Survey):
        found = result.observations[-1]._asdict() | {"axes": result.axes}
    else:
        last = result[-1]
        found = {"height": last.height, "length": terrain.length(last), "rows": len(result)}
    for name, value in expected.items():
        exact = not isinstance(value, float | int)
        assert found[name] == (value if exact else pytest.approx(value, rel=1e-9, nan_ok=True))


@pytest.mark.parametrize(
    ("read", "bad", "words", "remedy", "expected"),
    CASES,
    ids=[f"{case[0].__name__}: {case[2]}" for case in CASES],
)
def test_a_remedy_works(tmp_path, read, bad, words, remedy, expected):
    path, arguments = placed(tmp_path / "before", bad), {}
    message = complaint(partial(read, path), words)
    if hasattr(remedy, "from_message"):
        arguments = remedy(message)
    elif isinstance(remedy, dict):
        arguments = remedy
    else:
        good = bad.replace(*remedy) if isinstance(remedy, tuple) else remedy
        path = placed(tmp_path / "after", good)
    assert_values(partial(read, path, **arguments), expected)


@pytest.mark.parametrize(
    ("read", "content", "wrong", "words", "remedy", "expected"),
    CALLS,
    ids=[f"{case[0].__name__}: {case[3]}" for case in CALLS],
)
def test_another_call_works(tmp_path, read, content, wrong, words, remedy, expected):
    path = placed(tmp_path / "mine", content)
    complaint(partial(read, path, **wrong), words)
    call = partial(remedy, path) if callable(remedy) else partial(read, path, **remedy)
    assert_values(call, expected)


def test_a_gis_file_is_no_table(tmp_path):
    complaint(partial(read_sights, placed(tmp_path / "a", SHEET)), "Give a CSV or xlsx file")
    rows = [line.split(",") for line in LOG.splitlines()]
    assert_values(partial(read_sights, placed(tmp_path / "b", xlsx(rows))), TEN)


def test_a_rinex_file_is_sent_to_its_own_reader(saved):
    path = saved(gzip.decompress(datasets.file(RINEX).read_bytes()))
    complaint(partial(read_observations, path), "RINEX file.*readers.read_rinex")
    assert readers.read_rinex(path).equals(readers.read_rinex(datasets.file(RINEX)))


@pytest.mark.parametrize(
    ("module", "limit", "size", "read", "large", "part", "expected"),
    [
        ("_text", "LARGEST", 40, read_points, LIST + "\nB,1,2" * 9, LIST, A),
        (
            "_formats",
            "MOST_MEMBERS",
            1,
            read_points,
            packed({"a.kml": kml(MARK), "b.png": ""}),
            packed({"a.kml": kml(MARK)}),
            PLACE,
        ),
        ("_sheet", "MOST_CELLS", 5, read_points, xlsx(ROWS), LIST, A),
        ("_features", "MOST_FEATURES", 1, read_contours, layer(), layer(shapes=LINES[:1]), FIRST),
        (
            "_features",
            "LARGEST",
            1500,
            read_contours,
            layer("a.shp", LINES * 20),
            layer("a.shp"),
            LINE,
        ),
    ],
    ids=["text", "zip", "cells", "features", "shapefile"],
)
def test_a_part_of_a_file_that_is_too_large(
    tmp_path, monkeypatch, module, limit, size, read, large, part, expected
):
    monkeypatch.setattr(getattr(readers, module), limit, size)
    complaint(
        partial(read, placed(tmp_path / "large", large)), "Cut out (a|the) part|Save it as CSV"
    )
    assert_values(partial(read, placed(tmp_path / "part", part)), expected)


@pytest.mark.parametrize(
    ("package", "read", "content", "expected"),
    [("pyogrio", read_contours, layer(), LINE), ("rasterio", read_grid, saved_tiff(), TIFF)],
)
def test_a_missing_package_is_all_that_is_missing(
    tmp_path, monkeypatch, package, read, content, expected
):
    path = placed(tmp_path / "mine", content)
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, package, None)
        complaint(partial(read, path), f"pip install .*{package}")
    assert_values(partial(read, path), expected)


def test_saving_over_a_file(saved, tmp_path):
    sheet, path = read_contours(saved(SHEET)), saved("old")
    complaint(partial(readers.save_contours, path, sheet), "another name, or give overwrite=True")
    readers.save_contours(tmp_path / "other.json", sheet)
    readers.save_contours(path, sheet, overwrite=True)
    for each in (path, tmp_path / "other.json"):
        assert_values(partial(read_contours, each), FIRST)


def test_describe_needs_the_readers_own_result(saved):
    table = read_points(saved(LIST))
    complaint(partial(readers.describe, table[["x"]]), "Give the reader's own result")
    assert "Rows: 1" in readers.describe(table)
