import cartopy.crs as ccrs
import numpy as np
import pytest
from matplotlib.colors import to_rgb

from geoteach import plots, sphere
from geoteach.plots import _style

R = sphere.MEAN_RADIUS
MAPS = {
    "globe": lambda: plots.globe(40, 170),
    "polar globe": lambda: plots.globe(-90, 30),
    "mercator": lambda: plots.mercator(150),
    "gnomonic": lambda: plots.gnomonic(-30, 140),
    "regional": lambda: plots.regional(-38, 179, 3e6),
}


def colour_at(view, lat, lon):
    canvas = view.ax.figure.canvas
    canvas.draw()
    x, y = view.ax.transData.transform(view.project(lat, lon))
    return np.asarray(canvas.buffer_rgba())[-round(y), round(x), :3] / 255


@pytest.mark.parametrize("make", MAPS.values(), ids=MAPS)
def test_points_land_where_cartopy_puts_the_coast(make):
    view = make()
    lat, lon = np.array([-20.0, -10, -35]), np.array([170.0, -170, 150])
    crs = view.ax.projection
    theirs = crs.transform_points(ccrs.PlateCarree(globe=crs.globe), lon, lat)[:, :2]
    assert np.abs(np.column_stack(view.project(lat, lon)) - theirs).max() < 0.001  # metres


@pytest.mark.parametrize(
    ("name", "land", "sea"),
    [
        ("globe", (52, 112), (22, -172)),
        ("polar globe", (-81, 52), (-52, 7)),
        ("mercator", (-27, 132), (-10, -140)),
        ("gnomonic", (-27, 132), (-48, 132)),
        ("regional", (-38.5, 175.8), (-38.7, -176.3)),
    ],
)
def test_land_is_drawn_as_land_and_sea_as_sea(name, land, sea):
    view = MAPS[name]()
    assert colour_at(view, *land) == pytest.approx(to_rgb(_style.LAND), abs=0.02)
    assert colour_at(view, *sea) == pytest.approx(to_rgb(_style.SEA), abs=0.02)


def test_a_line_leaves_mercators_map_at_one_edge_and_returns_at_the_other():
    x, _ = plots.mercator().plot([10, 20], [170, -170]).get_data()
    assert np.isnan(x).sum() == 1
    assert np.nanmax(np.abs(np.diff(x))) < 200_000  # no stroke across the map
    assert np.nanmax(x) >= np.pi * R and np.nanmin(x) <= -np.pi * R


def test_a_line_passes_behind_the_globe_exactly_at_its_edge():
    view = plots.globe(0, 0, land=False)
    front = view.plot([0, 0], [31, 140])
    x, back = front.get_xdata(), view.ax.lines[-1]
    assert np.nanmax(x) == pytest.approx(R, abs=0.001)
    assert (np.diff(x[np.isfinite(x)]) > 0).all()
    assert back.get_linestyle() == ":"
    assert back.get_xdata()[-1] == pytest.approx(R * np.sin(np.radians(140)), abs=0.001)
    assert np.isnan(view.project(0, 91)).all()


def test_two_points_are_joined_by_the_great_circle_which_is_straight_on_a_gnomonic_map():
    view = plots.gnomonic(55, -50)
    x, y = view.plot([50, 49], [14, -123]).get_data()
    assert len(x) > 40
    assert np.abs(y - np.polyval(np.polyfit(x, y, 1), x)).max() < 0.001


def test_nan_breaks_a_line():
    x, _ = plots.globe(0, 0).plot([0, 1, np.nan, 2, 3], [0, 0, 0, 0, 0]).get_data()
    assert np.isnan(x).tolist() == [False, False, True, False, False]


@pytest.mark.parametrize("order", [1, -1])
def test_a_polygon_round_a_pole_is_shaded_on_the_polar_side(order):
    view = plots.mercator()
    view.fill([40] * 12, np.arange(0, 360, 30)[::order], color="black", alpha=1)
    assert colour_at(view, 70, 175).max() == 0
    assert colour_at(view, 10, 175).min() > 0.5


def test_a_users_label_is_not_read_as_a_formula():
    view = plots.globe()
    view.point(30, 15, r"$\nonsense$")
    view.ax.figure.canvas.draw()
    assert view.ax.texts[-1].get_text() == r"$\nonsense$"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: plots.globe(120, 50), "latitude comes before"),
        (lambda: plots.mercator(north=90), "cannot reach"),
        (lambda: plots.gnomonic(0, 0, 90), "without bound"),
        (lambda: plots.regional(50, 15, 6), "in metres"),
        (lambda: plots.globe().plot([10, -10], [0, 180]), "antipodes"),
        (lambda: plots.globe().point(30, 15, "P", "up"), "Choose one of"),
    ],
)
def test_impossible_maps(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
