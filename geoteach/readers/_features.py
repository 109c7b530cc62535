"""The points or lines of one vector file. GeoJSON is read here, the rest by pyogrio."""

import json
import warnings
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import shapely

from geoteach._numbers import Array
from geoteach.readers import _copies, _formats, _systems
from geoteach.readers._text import LARGEST, checked_file, doubt, fault, read_text

Layer = str | Sequence[str] | None
MOST_FEATURES = 2_000_000
_ON_INVALID = "ignore" if shapely.__version__.startswith("2.0.") else "fix"  # a ring left open

_DRIVERS = {
    "GPX": ("GPX",),
    "KML": ("LIBKML", "KML"),
    "shapefile": ("ESRI Shapefile",),
    "GeoPackage": ("GPKG",),
    "DXF": ("DXF",),
}
_NO_DATA_FIELDS = {
    "KML": ("id", "tessellate", "extrude", "visibility", "altitudeMode"),
    "GPX": ("track_fid", "track_seg_id", "track_seg_point_id", "route_fid", "route_point_id"),
    "DXF": ("SubClasses", "EntityHandle", "Linetype", "PaperSpace", "BlockAngle", "BlockScale"),
}
_DXF_UNITS = {1: "inches", 2: "ft", 4: "millimetres", 5: "centimetres", 6: "m", 21: "ftUS"}


class Feature(NamedTuple):
    """One point or one line. The parts of a multiple geometry share a number."""

    layer: str
    number: int
    shape: str  # Point, LineString, Polygon, Text, or empty
    points: Array
    fields: dict[str, Any]


@dataclass
class Source:
    file: Path
    kind: str
    features: list[Feature] = field(default_factory=list)
    crs: dict[str, str | None] = field(default_factory=dict)  # of each layer
    units: _systems.Units = None
    drawing_unit: int = 0
    remarks: list[str] = field(default_factory=list)

    def system(self, units: _systems.Units) -> _systems.System:
        x, y = np.concatenate([each.points[:, :2] for each in self.features]).T
        crs, *others = {self.crs.get(each.layer) for each in self.features}
        if others:
            raise fault(self.file, None, "these layers differ in coordinate system. Take one.")
        system = _systems.judge(self.file, crs, x, y, units or self.units)
        if self.kind in ("GPX", "KML"):  # both formats require metres
            system = replace(system, up=1.0)
        fits = _systems.could_be_degrees(x, y)
        if not system.units and self.drawing_unit:
            return self._of_drawing()
        if not system.units and fits and self.kind != "GeoJSON":
            cause = "it has no coordinate system, and its coordinates may be metres or degrees."
            raise fault(self.file, None, f"{cause} {_systems.ASK}")
        if not system.units:
            name = "not given; taken as " + ("degrees" if fits else "metres")
            return replace(system, name=name, units="degrees" if fits else "metres")
        if system.units == "degrees" and not _systems.could_be_degrees(*system.place(x, y)):
            cause = "its coordinates are too large to be degrees."
            raise fault(self.file, None, f"{cause} If they are metres, give units='metres'.")
        return system

    def _of_drawing(self) -> _systems.System:
        unit = _DXF_UNITS.get(self.drawing_unit, f"number {self.drawing_unit}")
        remedy = "If it is drawn in metres, give units='metres'."
        if not (size := _systems.HEIGHT_UNITS.get(unit)):
            cause = f"the drawing's unit is {unit}, but that is often only the program's default."
            raise fault(self.file, None, f"{cause} {remedy} If not, scale it to metres.")
        if size != 1:
            doubt(self.file, None, f"the drawing's unit, {unit}, is converted to metres. {remedy}")
        return _systems.System(f"a drawing in {unit}", "metres", size, size, up=size)


def read_features(file: Path, shape: str, layer: Layer, encoding: str | None = None) -> Source:
    """Return the features of one ``shape``, Point or LineString, in the chosen layers."""
    source = Source(file, _formats.recognise(file))
    what = "points" if shape == "Point" else "lines"
    if source.kind in ("GeoJSON", "text"):
        source.kind = "GeoJSON"
        _geojson(source, encoding)
    elif source.kind in _DRIVERS:
        _through_gdal(source, encoding, shape)
    else:
        remedy = "Use read_grid." if source.kind in _formats.RASTERS else "Use read_points."
        raise fault(file, None, f"its format is {source.kind}, which has no {what}. {remedy}")

    source.features = [
        each._replace(shape="line of no length") if _has_no_length(each) else each
        for each in source.features
    ]
    counts = Counter(each.layer for each in source.features if each.shape == shape)
    chosen = list(counts) if layer is None else [layer] if isinstance(layer, str) else list(layer)
    if counts and (len(counts) > 1 if layer is None else not chosen or set(chosen) - set(counts)):
        listed = ", ".join(f"«{name}» ({count})" for name, count in counts.most_common(30))
        raise fault(
            file,
            None,
            f"its layers with {what} are {listed}. Choose one, as in "
            f"layer={counts.most_common(1)[0][0]!r}, or give a list of them.",
        )
    features = [each for each in source.features if each.layer in chosen or not counts]
    area = next((each for each in features if each.shape == "Polygon"), None)
    if area and shape == "LineString" and source.kind != "DXF":
        cause = f"feature {area.number}: it is Polygon, not a line."
        raise fault(file, None, f"{cause} Export the contour lines alone.")
    if not counts:
        raise fault(file, None, f"there are no {what} in it. Check that this is the right file.")
    source.features = [each for each in features if each.shape == shape]
    if chosen != [""]:
        source.remarks.append(f"Layer: {', '.join(chosen)}")
    for other, count in Counter(each.shape for each in features if each.shape != shape).items():
        source.remarks.append(f"Left out: {count} of the type {other or 'empty'}")
    for each in source.features:
        if not np.isfinite(each.points[:, :2]).all():
            raise fault(file, None, f"feature {each.number}: x or y is not a number. Correct it.")
    return source


def _has_no_length(feature: Feature) -> bool:
    return feature.shape == "LineString" and (feature.points[:, :2] == feature.points[0, :2]).all()


def _geojson(source: Source, encoding: str | None) -> None:
    file = source.file
    try:
        data = json.loads(read_text(file, encoding))
    except json.JSONDecodeError as error:
        remedy = "Lines are read from GeoJSON, shapefile, GeoPackage, DXF, KML and GPX."
        raise fault(file, error.lineno, f"this is not JSON: {error.msg}. {remedy}") from None
    except RecursionError:
        raise fault(file, None, "this is nested too deeply to be GeoJSON.") from None
    features = data.get("features", [data]) if isinstance(data, dict) else None
    if not isinstance(features, list) or not features:
        raise fault(file, None, "there are no GeoJSON features in it.")
    for number, feature in enumerate(features, 1):
        try:
            fields = dict(feature.get("properties") or {})
            parts = _parts(feature["geometry"])
            source.features += [Feature("", number, *part, fields) for part in parts]
        except (ValueError, OverflowError):
            cause = f"feature {number}: its coordinates are not rows of numbers."
            raise fault(file, None, cause) from None
        except (KeyError, TypeError, AttributeError, RecursionError):
            raise fault(file, None, f"feature {number} is not a GeoJSON feature.") from None
    if data.get("units") == "metres":
        source.units = "metres"
    if isinstance(crs := data.get("crs"), dict):
        named = crs.get("properties")
        source.crs[""] = str(named.get("name") if isinstance(named, dict) else None)


def _parts(geometry: Any, depth: int = 0) -> Iterator[tuple[str, Array]]:
    if depth > _copies.DEEPEST:
        raise RecursionError
    if geometry and geometry["type"] == "GeometryCollection":
        for each in geometry["geometries"] or [None]:
            yield from _parts(each, depth + 1)
        return
    if not geometry or not geometry["coordinates"]:
        yield "", np.empty((0, 2))
        return
    shape, coordinates = geometry["type"].removeprefix("Multi"), geometry["coordinates"]
    if shape not in ("Point", "LineString", "Polygon"):
        raise KeyError(shape)
    for part in [coordinates] if shape == geometry["type"] else coordinates:
        if shape == "Polygon" or not part:
            yield shape if part else "", np.empty((0, 2))
            continue
        points = np.array([part] if shape == "Point" else part, float)
        if points.ndim != 2 or points.shape[1] < 2:
            raise ValueError
        yield shape, points


def _through_gdal(source: Source, encoding: str | None, shape: str) -> None:
    try:
        import pyogrio
    except ImportError:
        raise _formats.missing(source.file, source.kind, "pyogrio") from None
    # A block then stays one point. Blocks within blocks could grow without a limit.
    options = {"DXF_INLINE_BLOCKS": False, "GPX_ELE_AS_25D": shape == "LineString"}
    before = {name: pyogrio.get_gdal_config_option(name) for name in options}
    pyogrio.set_gdal_config_options(options)
    errors = pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError
    try:
        with TemporaryDirectory() as folder:
            for name, copy in _copy(source, Path(folder)).items():
                with warnings.catch_warnings(action="ignore"):
                    _layers(source, pyogrio, copy, name, encoding)
    except (*errors, shapely.errors.ShapelyError, NotImplementedError):
        message = f"this {source.kind} file cannot be read. It may be damaged or cut short."
        raise fault(source.file, None, message) from None
    except (UnicodeError, LookupError):
        message = "its text is in an unknown encoding. Export it again in UTF-8."
        raise fault(source.file, None, message) from None
    finally:
        pyogrio.set_gdal_config_options(before)


def _copy(source: Source, folder: Path) -> dict[str, Path]:
    """Return the copies to open. A shapefile's copy stands under the name of its layer."""
    file, kind = source.file, source.kind
    members = _formats.unpacked(file)
    if kind == "shapefile":
        return _shapefiles(source, folder, members)
    copy = folder / f"data.{'gpkg' if kind == 'GeoPackage' else kind.lower()}"
    if members:
        first, *others = (name for name in members if name.lower().endswith(".kml"))
        if others:
            raise fault(file, None, "it holds several KML files. Unpack it as a zip, and name one.")
        (folder / "unpacked").mkdir()
        (file := folder / "unpacked" / file.name).write_bytes(members[first])
    if kind in ("GPX", "KML"):
        copy.write_bytes(_copies.plain_xml(file, kind))
    elif kind == "DXF":
        data, source.drawing_unit = _copies.plain_dxf(file, file.read_bytes())
        copy.write_bytes(data)
    else:
        if (edits := _copies.beside(file, f"{file.suffix}-wal")) and edits.stat().st_size:
            doubt(file, None, "its last changes may be missing. Close it in the GIS first.")
        copy.write_bytes(file.read_bytes())
        _copies.clean_geopackage(file, copy)
    return {"": copy}


def _shapefiles(source: Source, folder: Path, members: dict[str, bytes] | None) -> dict[str, Path]:
    file, suffixes, copies = source.file, (".shp", ".shx", ".dbf", ".cpg", ".prj"), {}
    if members is None:
        found = [checked_file(side) for each in suffixes if (side := _copies.beside(file, each))]
        if sum(side.stat().st_size for side in found) > LARGEST:
            raise fault(file, None, "its files are larger than 256 MB. Cut out a part.")
        members = {side.name: side.read_bytes() for side in found}
    by_case = {name.lower(): data for name, data in members.items()}
    stems = [name[:-4] for name in members if name.lower().endswith(".shp")] or [file.stem]
    for k, stem in enumerate(stems):
        short = PurePosixPath(stem).name
        name = short if sum(PurePosixPath(each).name == short for each in stems) == 1 else stem
        for suffix in suffixes:
            if (data := by_case.get(stem.lower() + suffix)) is None:
                if suffix in suffixes[:3]:
                    cause = f"{short}{suffix} is missing. A shapefile is a set of files."
                    raise fault(file, None, f"{cause} Keep them together.")
            elif suffix == ".prj":
                (prj := folder / "system.txt").write_bytes(data)
                source.crs[name] = read_text(prj).strip()
            elif suffix == ".shp" and not _whole_shp(data):
                raise fault(file, None, f"{short}.shp is damaged or cut short. Get a new copy.")
            else:
                (folder / f"{k}{suffix}").write_bytes(data)
        copies[name] = folder / f"{k}.shp"
    return copies


def _whole_shp(data: bytes) -> bool:
    return data.startswith(b"\0\0\x27\x0a") and 2 * int.from_bytes(data[24:28]) <= len(data)


def _layers(source: Source, pyogrio: Any, copy: Path, own: str, encoding: str | None) -> None:
    kind = source.kind
    for k, (title, geometry) in enumerate(pyogrio.list_layers(copy)):
        if k == 0 and pyogrio.read_info(copy, layer=0)["driver"] not in _DRIVERS[kind]:
            raise NotImplementedError
        if geometry is None or (kind, title) == ("DXF", "blocks"):
            continue
        room = MOST_FEATURES - len(source.features)
        # pyogrio takes the memory for max_features at once, and a file's own count may be wrong.
        for most in (2000, 60_000, max(room, 0) + 1):
            meta, _, shapes, columns = pyogrio.raw.read(
                copy,
                layer=k,
                encoding=encoding if kind in ("shapefile", "DXF") else None,
                max_features=most,
                datetime_as_string=True,
            )
            if len(shapes) < most:
                break
        if len(shapes) > room:
            raise fault(source.file, None, "it has over 2 million features. Cut out a part.")
        filled = {n: c.tolist() for n, c in zip(meta["fields"], columns, strict=True) if _any(c)}
        crs = None if "Undefined" in (meta["crs"] or "") else meta["crs"]
        for row, shape in enumerate(shapely.from_wkb(shapes, on_invalid=_ON_INVALID)):
            fields = {name: values[row] for name, values in filled.items()}
            layer = own or str(fields.pop("Layer", "0") if kind == "DXF" else title)
            source.crs.setdefault(layer, crs)
            parts = _parts(shape.__geo_interface__ if shape else None)
            source.features += [_tidied(kind, Feature(layer, row + 1, *p, fields)) for p in parts]


def _any(column: Array) -> bool:
    return bool(pd.notna(column).any())


def _tidied(kind: str, feature: Feature) -> Feature:
    """Take out what describes the drawing and not the ground."""
    fields, points, shape = dict(feature.fields), feature.points, feature.shape
    if kind == "KML" and str(fields.get("altitudeMode")).startswith("relative"):
        points = points[:, :2]  # above the ground, so not a height
    if kind == "DXF":
        if fields.get("PaperSpace") == 1 or isinstance(fields.pop("Text", None), str):
            shape = "Text"
        fields.pop("BlockOCSNormal", None), fields.pop("BlockOCSCoords", None)
        if (attributes := fields.pop("BlockAttributes", None)) is not None:
            fields |= dict(str(each).partition(" ")[::2] for each in attributes)
    for name in _NO_DATA_FIELDS.get(kind, ()):
        fields.pop(name, None)
    return feature._replace(shape=shape, points=points, fields=fields)
