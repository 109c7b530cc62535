"""The comparison of contours, on planted errors and on Klíma's table."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from geoteach import contours, datasets, terrain

S = np.linspace(0, 1000, 4001)
STRAIGHT = np.array([(0, 0), (1000, 0)])


def circle(radius, start=0.0):
    turn = start + np.linspace(0, 2 * np.pi, 4001)
    return radius * np.column_stack([np.cos(turn), np.sin(turn)])


def test_klimas_table():
    table = datasets.klima()
    ours = contours.ordinate_errors(table["ordinate"], step=5).set_axis(table.index).loc[2:50]
    printed = table.loc[2:50]
    direction = (np.tan(np.radians(ours["direction"])).abs() - printed["direction"]).abs() < 0.005
    curvature = (1000 * ours["curvature"].abs() - printed["curvature"]).abs() < 1.5
    assert (len(ours), direction.sum(), curvature.sum()) == (49, 44, 42)


@pytest.mark.parametrize("order", [1, -1])
def test_a_planted_shift_and_sine_wave_whichever_way_the_line_is_drawn(order):
    wave = np.column_stack([S, 1.5 + 2 * np.sin(np.pi * (S - 20) / 80)])[::order]
    table = contours.compare(STRAIGHT, wave, step=2)
    phase = np.pi * (table["distance"].to_numpy() - 20) / 80
    assert table["matched"].all() and len(table) == 501
    assert table["position"].to_numpy() == pytest.approx(1.5 + 2 * np.sin(phase), abs=1e-9)
    slope, bend = (
        np.degrees(np.arctan(np.pi / 40 * np.cos(phase))),
        2 * (np.pi / 80) ** 2 * np.sin(phase),
    )
    assert table["direction"].to_numpy()[1:-1] == pytest.approx(slope[1:-1], abs=0.005)
    assert table["curvature"].to_numpy()[1:-1] == pytest.approx(bend[1:-1], abs=2e-6)
    noisy = table["position"] + np.random.default_rng(50).normal(0, 0.3, 501)
    noisy[100:140] = np.nan
    assert contours.fit_wave(noisy, 2).estimates == pytest.approx([1.5, 2, 80, 20], abs=0.7)
    assert contours.fit_wave(table["position"], 2).estimates == pytest.approx(
        [1.5, 2, 80, 20], abs=1e-6
    )


@pytest.mark.parametrize("order", [1, -1])
def test_rings_have_no_ends(order):
    table = contours.compare(circle(100), circle(97, start=2)[::order], step=7)
    assert table.notna().all(axis=None)
    assert table["position"].to_numpy() == pytest.approx(3, abs=1e-3)
    assert contours.systematic_error(table["position"]) == pytest.approx((3, 0), abs=1e-3)
    assert table["direction"].abs().max() < 0.01


def test_where_the_tested_line_ends_the_rows_are_marked():
    table = contours.compare(STRAIGHT, [(302, 2), (598, 2)], step=5)
    assert table.loc[table["matched"], "distance"].tolist() == list(range(305, 600, 5))
    assert table["position"].notna().equals(table["matched"])
    assert table["direction"].notna().sum() == table["matched"].sum() - 2


def hairpin(gap, offset=0.0):
    turn = np.linspace(-np.pi / 2, np.pi / 2, 200)
    bend = (gap / 2 - offset) * np.column_stack([np.cos(turn), np.sin(turn)])
    return np.vstack([(-200, bend[0, 1]), bend, (-200, bend[-1, 1])])


def test_a_tight_bend_is_followed_and_its_far_limb_is_no_partner():
    table = contours.compare(hairpin(12), hairpin(12, offset=1), step=2)
    assert table["matched"].all() and table["position"].to_numpy() == pytest.approx(1, abs=0.01)
    one_limb = contours.compare(hairpin(12), [(-200, 5), (-10, 5)], step=5)
    assert not one_limb.loc[one_limb["y"] < 0, "matched"].any()
    assert one_limb["position"].dropna().to_numpy() == pytest.approx(1)


def test_the_far_side_of_a_ring_and_a_distant_line_are_no_partners():
    table = contours.compare(circle(20), circle(19)[:2001], step=5)
    assert not table.loc[table["y"] < -1, "matched"].any()
    assert not contours.compare(STRAIGHT, STRAIGHT + np.array([0, 60]), step=5)["matched"].any()
    assert contours.compare(STRAIGHT, STRAIGHT + np.array([0, 60]), 5, max_distance=70)[
        "matched"
    ].all()


def test_a_plane_raised_by_a_metre_and_a_cone():
    x = np.arange(0, 500, 10.0)
    plane = terrain.Grid(0.03 * x + 0.04 * x[:, None] + 0.123, 0, 0, 10, 10)
    raised = replace(plane, heights=plane.heights + 1)
    reference = [
        terrain.Contour(h, line[:: (-1) ** k]) for k, (h, line) in enumerate(plane.contours(5))
    ]
    table = contours.compare_sheets(reference, raised.contours(5), 10, grid=plane).dropna()
    assert table["level"].nunique() == 6
    assert table["position"].abs().to_numpy() == pytest.approx(20, abs=1e-6)
    assert table["height"].to_numpy() == pytest.approx(1, abs=1e-6)

    x = np.arange(-100, 101.0)
    cone = terrain.Grid(100 - np.hypot(x, x[:, None]) / 4, -100, -100, 1, 1)
    table = contours.compare(cone.contours(levels=85)[0], circle(62), 5, grid=cone)
    assert table["height"].to_numpy() == pytest.approx(0.5, abs=0.005)


def test_a_real_sheet_matches_itself_in_any_frame():
    grid = datasets.jacksboro().cropped(-84.3, -84.2, 36.5, 36.6)
    one, other = (
        grid.to_metres(frame).contours(100) for frame in (None, terrain.LocalFrame(36.4, -84))
    )
    table = contours.compare_sheets(one, other, step=50)
    assert table["matched"].mean() > 0.999 and table["position"].abs().max() < 1e-3


@pytest.mark.parametrize(
    ("law", "fit"), [(contours.koppe, contours.fit_koppe), (contours.raab, contours.fit_raab)]
)
def test_a_planted_law_is_recovered_with_honest_uncertainties(law, fit):
    rng = np.random.default_rng(51)
    scores = []
    for _ in range(60):
        slope = rng.choice(np.arange(1.0, 40, 4), 5000)
        table = pd.DataFrame(
            {"slope": slope, "position": 0.0, "height": rng.normal(0, law(slope, 0.8, 6))}
        )
        classes = contours.by_slope(table, range(0, 41, 4))
        result = fit(classes["slope"], classes["height"], classes["count"])
        scores.append((result.estimates - [0.8, 6]) / np.sqrt(np.diag(result.apriori_covariance)))
    assert np.abs(np.mean(scores, axis=0)).max() < 0.5
    assert np.std(scores, axis=0) == pytest.approx(1, abs=0.25)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: contours.compare([(14, 50), (14.01, 50)], STRAIGHT, 5), "not degrees"),
        (lambda: contours.compare(np.zeros((2, 5)), STRAIGHT, 5), "rows of x and y"),
        (lambda: contours.compare(STRAIGHT, [(0, 0), (np.nan, 1)], 5), "tested holds NaN"),
        (lambda: contours.compare(STRAIGHT, STRAIGHT, 0), "step is 0"),
        (lambda: contours.by_slope(contours.compare(STRAIGHT, STRAIGHT, 5), [0, 5]), "no slopes"),
        (lambda: contours.fit_koppe([5, 5], [1, 2]), "do not determine a, b"),
        (lambda: contours.fit_raab([5, 10, 20], [3, 2, 1]), "negative"),
        (lambda: contours.fit_wave(np.ones(20), 5), "not all the same"),
    ],
)
def test_impossible_input_names_its_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
