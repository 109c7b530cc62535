"""Globes and diagrams that turn, and points that are dragged."""

import io

import cartopy.crs as ccrs
import matplotlib.pyplot as plt
import numpy as np
import pyproj
import pytest
import shapely
from matplotlib.colors import to_rgb
from PIL import Image

from geoteach import datasets, plots
from geoteach.plots import _style

# Views in which a continent, a pole, the antimeridian or open sea lies opposite the eye.
VIEWS = [(30, 15), (-50, -90), (90, 0), (-90, 40), (0, 180), (-5, -160), (25, -45)]


def frame(explorer):
    return np.asarray(Image.open(io.BytesIO(explorer.image.value))) / 255


def colour(picture, ax, x, y):
    column, row = ax.transData.transform((x, y))
    return picture[-1 - int(row), int(column)]


def send(explorer, **event):
    explorer._pointer._receive(None, event, None)


@pytest.mark.parametrize("view", VIEWS)
def test_land_is_where_cartopy_and_shapely_put_it_from_every_side(view):
    globe = plots.turning_globe(grid=0)
    explorer = plots.turnable(globe)
    explorer.view.value = view
    picture, land = frame(explorer), shapely.union_all(shapely.make_valid(datasets.land()))
    unit = ccrs.Globe(ellipse=None, semimajor_axis=1, semiminor_axis=1)
    x, y = np.random.default_rng(1).uniform(-0.65, 0.65, (2, 500))
    seen = ccrs.Orthographic(view[1], view[0], globe=unit)
    lon, lat, _ = ccrs.PlateCarree(globe=unit).transform_points(seen, x, y).T
    places = shapely.points(lon, lat)
    clear = shapely.distance(land.boundary, places) * np.cos(np.radians(lat)) > 1.5  # degrees
    assert clear.sum() > 200
    for k in np.flatnonzero(clear):
        expected = _style.SHORE if land.contains(places[k]) else _style.SEA
        assert colour(picture, globe.ax, x[k], y[k]) == pytest.approx(to_rgb(expected), abs=0.04)


@pytest.mark.parametrize("order", [1, -1])
def test_a_shaded_polygon_is_pale_from_behind_and_covers_nothing_else(order):
    globe = plots.turning_globe(0, 0, land=False, grid=0)
    globe.fill([30, -20, -20][::order], [0, -30, 30][::order], color="black", alpha=1)
    explorer = plots.turnable(globe)
    assert colour(frame(explorer), globe.ax, 0, 0).max() < 0.05
    explorer.view.value = 0, 180
    assert 0.6 < colour(frame(explorer), globe.ax, 0, 0).max() < 0.8
    assert colour(frame(explorer), globe.ax, 0.8, 0) == pytest.approx(to_rgb(_style.SEA), abs=0.02)


def test_the_far_side_of_an_ellipsoid_is_where_its_normal_points_away():
    globe = plots.turning_globe(35, 20, flattening=0.4)
    lat, lon = np.random.default_rng(2).uniform([-90, -180], [90, 180], (500, 2)).T
    arc = pyproj.Geod(a=1, f=0).inv(*np.broadcast_arrays(20, 35, lon, lat))[2]
    assert [globe._locate(*place)[2] for place in zip(lat, lon, strict=True)] == list(
        arc < np.pi / 2
    )


def test_a_hidden_line_is_dotted_and_a_hidden_point_hollow():
    globe = plots.turning_globe(0, 0, land=False, grid=0)
    globe.plot([0, 0], [-40, 40], color="black", lw=4)
    globe.point(30, 0, color="black", ms=14)
    explorer = plots.turnable(globe)

    def inked():
        picture = frame(explorer)
        line = [colour(picture, globe.ax, x, 0).max() < 0.75 for x in np.linspace(-0.5, 0.5, 200)]
        return np.mean(line), colour(picture, globe.ax, 0, 0.5).max()

    assert inked() == pytest.approx((1, 0), abs=0.05)
    explorer.view.value = 0, 180
    line, middle = inked()
    assert 0.1 < line < 0.7 and middle > 0.9


SURFACES = {
    "globe": lambda: plots.globe(-30, 170),
    "mercator": lambda: plots.mercator(150),
    "gnomonic": lambda: plots.gnomonic(-30, 170),
    "regional": lambda: plots.regional(-38, 179, 4e6),
    "turning": lambda: plots.turning_globe(-30, 170),
    "ellipsoid": lambda: plots.turning_globe(-30, 170, flattening=0.3),
}


@pytest.mark.parametrize("make", SURFACES.values(), ids=SURFACES)
def test_a_point_dragged_to_where_a_place_is_drawn_takes_its_coordinates(make):
    point = plots.drag_point("P", -41.5, -172.3, step=0.1)
    explorer = plots.explore(lambda view, place: view.point(*place), make(), place=point)
    (handle,) = explorer._pointer.handles
    picture = frame(explorer)
    assert picture[int(handle["y"] * len(picture)), int(handle["x"] * picture.shape[1])].max() < 0.3
    point.value = -30, 175
    send(explorer, handle=0, to=[handle["x"], handle["y"]])
    assert point.value == (-41.5, -172.3)
    send(explorer, handle=0, to=[7, -3])  # far outside the picture
    assert explorer.error is None and np.isfinite(point.value).all()


def test_a_station_on_a_plan_keeps_within_the_axes_and_follows_the_keys():
    _, ax = plt.subplots()
    ax.set(xlim=(0, 100), ylim=(0, 50))
    point = plots.drag_point("Station", 20, 30, step=5)
    explorer = plots.explore(lambda ax, at: {"At": at}, ax, at=point)
    send(explorer, handle=0, keys=[1, -2])
    assert explorer.numbers == {"At": (25, 20)}
    send(explorer, handle=0, to=[2, -1])
    assert explorer.numbers == {"At": (100, 50)}
    assert explorer.view is None and repr(explorer).startswith("Station = 100, 50")


def test_keys_carry_a_point_across_180_and_a_far_point_has_no_handle():
    point = plots.drag_point("P", 0, 179)
    explorer = plots.explore(lambda globe, place: None, plots.turning_globe(0, 170), place=point)
    send(explorer, handle=0, keys=[3, 0])
    assert point.value == (0, -178) and explorer._pointer.handles[0]["shown"]
    explorer.view.value = 0, 0
    assert not explorer._pointer.handles[0]["shown"]


def test_a_scene_forgets_each_frame_and_can_be_saved_as_a_vector_picture():
    scene = plots.scene()
    scene.text((0, 0, 1), r"$\nonsense$")
    explorer = plots.explore(
        lambda scene, size: scene.body((1, 1, size)), scene, size=plots.slider("b", 0.5, 1, 1, 0.5)
    )
    first = bytes(explorer.image.value)
    explorer.controls["size"].value = 0.5
    assert bytes(explorer.image.value) != first
    explorer.controls["size"].value = 1
    assert bytes(explorer.image.value) == first
    scene.ax.figure.savefig(drawing := io.BytesIO(), format="svg")
    assert drawing.getvalue().count(b"<path") >= 3


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: plots.turning_globe(120, 50), "latitude comes before"),
        (lambda: plots.turning_globe(flattening=298), "inverse flattening"),
        (lambda: plots.scene().line((1, 2, 3, 4), (0, 0, 0, 0)), "4 coordinates"),
        (lambda: plots.scene().line((1, 2, 3), (0, 0, 0), ls="wavy"), "Choose one of"),
        (lambda: plots.scene().text((0, 0, 0), "P", "up"), "Choose one of"),
        (lambda: plots.drag_point("P", 5, 5, limits=((0, 1), (0, 1))), "outside its limits"),
        (lambda: plots.drag_point("P", 5, 5, step=0), "above zero"),
        (
            lambda: plots.explore(print, plots.globe(), end=plots.drag_point("P", 120, 50)),
            "outside its limits",
        ),
    ],
)
def test_misuse_is_explained(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.parametrize("view", [(0, -90), (0, 90), (90, 0), (90, 180)])
def test_a_label_that_is_turned_to_the_edge_stays_whole(view):
    def ink(place):
        scene = plots.scene(reach=1)
        scene.text(place, "the normal", (-1, 0, 0), color="black")
        explorer = plots.turnable(scene)
        explorer.view.value = view
        return (1 - frame(explorer)[..., :3]).sum()

    assert ink((0.99, 0, 0)) == pytest.approx(ink((0, 0, 0)), rel=0.01) and ink((0, 0, 0)) > 100
