"""Networks against GNU Gama's results, Prachař's example, scipy and simulation."""

import itertools

import numpy as np
import pyproj
import pytest
from scipy.optimize import least_squares

from geoteach import datasets, network, readers
from geoteach.ellipsoid import WGS84
from geoteach.network import Survey, angle, azimuth, direction, distance, height_difference
from tests.gama import assert_same_points, read_result
from tests.measures import angle_gap

SECOND = 1 / 3600
GAMA = [
    "Benning83_DistanceDirection_fix",
    "Benning85",
    "Ghilani12_6_Height_fix",
    "Ghilani16_1_Traverse",
    "Ghilani16_2_DistanceAngleAzimuth_fix",
    "Grossmann_Direction_fix",
    "LotherStrehle_Direction4",
    "Niemeier_Height_free",
    "gama-local",
    "geodet-pc-218",
    "mikhail-7.4",
    "zoltan-test_2d_dms",
]


@pytest.mark.parametrize("name", GAMA)
def test_gamas_results(reference, name):
    folder = reference / "networks"
    assert sorted(path.stem for path in folder.glob("*.xml")) == GAMA
    result = network.adjust(readers.read_gama(folder / f"{name}.gkf"))
    theirs = read_result(folder / f"{name}.xml")
    assert result.sigma0 == pytest.approx(theirs.sigma0, abs=1e-4)
    assert_same_points(result, theirs)


@pytest.mark.parametrize("name", ["Benning85", "spatial/jezerka-ang", "spatial/local_3d"])
def test_relative_ellipses_agree_with_gamas_covariance_matrix(reference, name):
    result = network.adjust(readers.read_gama(reference / "networks" / f"{name}.gkf"))
    theirs = read_result(reference / "networks" / f"{name}.xml")
    order = list(theirs.coordinates)
    for first, second in itertools.permutations([n for n, axis in order if axis == "x"], 2):
        places = [order.index((point, axis)) for point in (first, second) for axis in "xy"]
        difference = np.hstack([-np.eye(2), np.eye(2)])
        matrix = difference @ theirs.covariance[np.ix_(places, places)] @ difference.T
        axes = np.sqrt(np.maximum(np.linalg.eigvalsh(matrix), 0))[::-1]
        assert result.relative_ellipse(first, second)[:2] == pytest.approx(axes, abs=1e-6)


@pytest.mark.parametrize("given", [True, False])
def test_prachars_point(given):
    survey = datasets.prachar()
    if not given:
        survey = survey.replace(points=survey.points.drop("4"), new=["4"])
    point = network.adjust(survey).points.loc["4"]
    assert (point["lat"], point["lon"]) == pytest.approx((49.5, 14 + 2 / 3), abs=0.0001 * SECOND)


PLACES = {"A": (0, 0), "B": (100, 1000), "C": (900, 1200), "P": (700, 100), "Q": (450, 620)}


def plan(*words):
    """From shorthand: dAB a distance, rAB a direction, zAB an azimuth, aABC an angle."""
    makers = {"d": (distance, 0.003), "r": (direction, 2 * SECOND), "z": (azimuth, 3 * SECOND)}
    makers["a"] = (angle, 3 * SECOND)
    return [makers[w[0]][0](*w[1:], 1, makers[w[0]][1]) for w in " ".join(words).split()]


MIXED = plan("rAB rAP rAQ rPA rPQ rPC rQA rQB rQC rQP dAP dPQ dQB dPC zBQ aCPQ")


def on_ellipsoid(lat, lon, metres):
    to_globe = pyproj.Proj(proj="aeqd", lat_0=lat, lon_0=lon, ellps="WGS84")
    return {
        n: to_globe(metres * e, metres * north, inverse=True)[::-1]
        for n, (north, e) in PLACES.items()
    }


@pytest.mark.parametrize("where", [(50, 15, 100), (-78, 179.9, 60), (5, 0, 1500)])
def test_on_the_ellipsoid_it_agrees_with_a_general_minimiser(where):
    geod, true = pyproj.Geod(ellps="WGS84"), on_ellipsoid(*where)
    survey = network.simulate(Survey(true, MIXED, fixed=list("ABC"), ellipsoid=WGS84), seed=1)

    def places(x):
        shifts = zip("PQ", x[:4].reshape(2, 2) / 1e5, strict=True)
        return true | {name: true[name] + shift for name, shift in shifts}

    def misfits(x):
        at, zeros = places(x), dict(zip("APQ", x[4:] * SECOND, strict=True))
        for one in survey.observations:
            way, _, length = geod.inv(*at[one.station][::-1], *at[one.target][::-1])
            if one.kind == "angle":
                way -= geod.inv(*at[one.station][::-1], *at[one.back][::-1])[0]
            way -= zeros[one.station] if one.kind == "direction" else 0
            gap = (
                length - one.value
                if one.kind == "distance"
                else (way - one.value + 180) % 360 - 180
            )
            yield gap / one.sigma

    def slopes(x):
        steps = [np.subtract(list(misfits(x + h)), list(misfits(x - h))) / 2 for h in np.eye(7)]
        return np.transpose(steps)

    theirs = least_squares(lambda x: list(misfits(x)), np.zeros(7), slopes, xtol=1e-12, ftol=None)
    bare = survey.replace(points={n: true[n] for n in "ABC"}, new=list("PQ"), trust_sigmas=True)
    ours = network.adjust(bare).points
    spreads = np.sqrt(np.diag(np.linalg.inv(theirs.jac.T @ theirs.jac)))[:4].reshape(2, 2) / 1e5
    for name, (dlat, dlon) in zip("PQ", spreads, strict=True):
        lat, lon = places(theirs.x)[name]
        assert geod.inv(lon, lat, *ours.loc[name, ["lon", "lat"]])[2] < 1e-5
        sigmas = geod.inv(lon, lat, lon, lat + dlat)[2], geod.inv(lon, lat, lon + dlon, lat)[2]
        assert ours.loc[name, ["sigma_north", "sigma_east"]].tolist() == pytest.approx(
            sigmas, abs=1e-5
        )


@pytest.mark.parametrize("trusted", [True, False])
def test_the_95_per_cent_ellipse_holds_the_truth_95_per_cent_of_the_time(trusted):
    truth = Survey(PLACES, MIXED, fixed=list("ABC"), trust_sigmas=trusted)
    inside = []
    for seed in range(1000):
        result = network.adjust(network.simulate(truth, seed))
        major, minor, way = result.ellipse("P", 0.95)
        error = complex(*result.points.loc["P"].to_numpy()[:2] - PLACES["P"]) / np.exp(
            1j * np.radians(way)
        )
        inside.append(np.hypot(error.real / major, error.imag / minor) <= 1)
    assert np.mean(inside) == pytest.approx(0.95, abs=0.02)  # three standard errors


def test_the_relative_ellipse_holds_the_true_difference_95_per_cent_of_the_time():
    truth, inside = Survey(PLACES, MIXED, fixed=list("ABC")), []
    for seed in range(1000):
        result = network.adjust(network.simulate(truth, seed))
        major, minor, way = result.relative_ellipse("P", "Q", 0.95)
        errors = result.points.loc[["P", "Q"]].to_numpy()[:, :2] - [PLACES["P"], PLACES["Q"]]
        error = complex(*errors[1] - errors[0]) / np.exp(1j * np.radians(way))
        inside.append(np.hypot(error.real / major, error.imag / minor) <= 1)
    assert np.mean(inside) == pytest.approx(0.95, abs=0.02)  # three standard errors


@pytest.mark.parametrize("ellipsoid", [None, WGS84])
def test_a_relative_ellipse_leaves_out_what_both_points_share(ellipsoid):
    """P is known to a metre, and Q is tied to it to millimetres. Far north, their norths differ."""
    places = on_ellipsoid(80, 15, 10) if ellipsoid else PLACES
    lines = [distance("A", "P", 1, 1), distance("C", "P", 1, 0.5), *plan("dPQ zPQ")]
    survey = Survey(places, lines, fixed=list("ABC"), ellipsoid=ellipsoid)
    result = network.adjust(network.simulate(survey))
    line = result.survey.observations[2].value
    # On the ellipsoid a shift of P also turns its north, by 0.9 µrad for each metre.
    expected = sorted([0.003, line * np.radians(3 * SECOND)], reverse=True)
    assert result.relative_ellipse("P", "Q")[:2] == pytest.approx(expected, abs=3e-4)
    assert result.relative_ellipse("A", "P") == pytest.approx(result.ellipse("P"), rel=0.02)


@pytest.mark.parametrize(
    "words",
    [
        "rAB rAP dAP",  # polar
        "aABP aBAP",  # intersection
        "zAP zPB",
        "rPA rPB rPC",  # resection
        "aPAB aPBC",
        "rPA rPB dPA dPB",  # free station
        "dAP dBP dCP",  # arcs
        "aABP aPAB",  # side intersection
        "dAP aPAQ dPQ aQPC dQC",  # a traverse with no orientation at either end
        "rPA rPB rPQ rQP rQA rQB",  # Hansen's problem
        "rAQ rAP dAP dAQ zBQ dBQ",  # a station that only a new point can orient
        "dPQ zPQ aPQA aQAP",  # a base that is away from the known point
        "dPQ zPQ zPA zQA",
        "dPQ zAP aPQA aQAP",
        "dPQ zQP rPQ rPA rQP rQA",
    ],
)
@pytest.mark.parametrize("ellipsoid", [None, WGS84])
def test_approximate_coordinates_are_found(words, ellipsoid):
    places = on_ellipsoid(50, 15, 20) if ellipsoid else PLACES
    true = network.simulate(Survey(places, plan(words), fixed=list("ABC"), ellipsoid=ellipsoid))
    new = [name for name in "PQ" if name in words]
    survey = true.replace(points={name: places[name] for name in "ABC"}, new=new)
    metres = 1e5 if ellipsoid else 1
    for table, tolerance in (
        (network.approximate(survey), 50 if ellipsoid else 1e-6),
        (network.adjust(survey).points, 1e-5),
    ):
        for name in new:
            assert np.abs(table.loc[name].to_numpy()[:2] - places[name]).max() * metres < tolerance


@pytest.mark.parametrize("axes", ["ne", "nw", "se", "sw", "en", "es", "wn", "ws"])
def test_results_come_back_in_the_inputs_own_axes(axes):
    survey = network.simulate(Survey(PLACES, MIXED, fixed=list("ABC")), seed=2)
    usual = network.adjust(survey).points.loc["P"]

    def turned(north, east):
        return [{"n": north, "s": -north, "e": east, "w": -east}[letter] for letter in axes]

    known = {name: turned(*PLACES[name]) for name in "ABC"}
    point = network.adjust(survey.replace(points=known, new=list("PQ"), axes=axes)).points.loc["P"]
    assert point[["x", "y"]].tolist() == pytest.approx(turned(usual["x"], usual["y"]), abs=1e-6)
    sigmas = np.abs(turned(usual["sigma_x"], usual["sigma_y"]))
    assert point[["sigma_x", "sigma_y"]].tolist() == pytest.approx(sigmas, abs=1e-7)
    assert point["azimuth"] == pytest.approx(usual["azimuth"], abs=1e-3)


@pytest.mark.parametrize("ellipsoid", [None, WGS84])
def test_the_datum_changes_the_ellipses_but_not_the_residuals(ellipsoid):
    places = on_ellipsoid(50, 15, 1) if ellipsoid else PLACES
    observations = [one for one in MIXED if one.kind != "azimuth"]
    survey = network.simulate(Survey(places, observations, ellipsoid=ellipsoid), seed=3)
    datums = [{"datum": list("ABCPQ")}, {"datum": list("AB")}, {"fixed": ["A"], "datum": ["C"]}]
    results = [network.adjust(survey.replace(**datum)) for datum in datums]
    traces = [(r.points["semimajor"] ** 2 + r.points["semiminor"] ** 2).sum() for r in results]
    assert traces[0] < min(traces[1:])
    for other in results[1:]:
        gap = other.adjustment.residuals - results[0].adjustment.residuals
        assert np.abs(gap / other.adjustment.sigmas).max() < 1e-4


def test_levelling_and_positions_together_and_a_blunder_found():
    places = {name: (*place, 10.0 * k) for k, (name, place) in enumerate(PLACES.items())}
    lines = [height_difference(*pair, 0, 0.001) for pair in ("AP", "PQ", "QB", "QC", "PC")]
    survey = network.simulate(Survey(places, MIXED + lines, fixed=list("ABC")), seed=4)
    assert network.adjust(survey).outlier() is None
    spoiled = list(survey.observations)
    spoiled[11] = spoiled[11]._replace(value=spoiled[11].value + 0.1)
    survey = survey.replace(observations=spoiled)
    result = network.adjust(survey)
    assert result.outlier()[:2] == (11, "distance P → Q")
    assert result.outlier().error == pytest.approx(0.1, abs=0.01)
    assert "OUTSIDE" in result.report() and "Suspect: observation 11" in repr(result)
    mended = network.adjust(survey.without(result.outlier()))
    assert mended.points.loc["Q", ["x", "y", "z"]].tolist() == pytest.approx(places["Q"], abs=0.01)
    assert mended.observations["redundancy"].sum() == pytest.approx(mended.adjustment.redundancy)
    assert angle_gap(mended.orientations["P", ""], 0) < 5 * SECOND


def test_a_single_loop_accuses_no_one_line():
    rises = [
        height_difference(*row, 0.002) for row in (("A", "B", 1), ("B", "C", 2.05), ("C", "A", -3))
    ]
    result = network.adjust(Survey({"A": 0}, rises, fixed="A", new=["B", "C"]))
    assert len(result.outlier().rivals) == 2 and "cannot be told apart" in repr(result)


def test_a_base_away_from_the_fixed_point(saved):
    text = """kind,station,target,value,sigma,back
        distance,B,C,1000.000,2,
        azimuth,B,C,90-00-00,2,
        angle,B,C,60-00-00,2,A
        angle,C,A,60-00-00,2,B
        angle,A,B,60-00-00,2,C"""
    table = readers.read_observations(saved(text))
    points = network.adjust(Survey({"A": (5000, 5000)}, table, fixed="A", new=list("BC"))).points
    expected = np.array([[4133.9746, 4500], [4133.9746, 5500]])
    assert points.loc[["B", "C"], ["x", "y"]].to_numpy() == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("fixed", ["ABC", "A", ""])
def test_a_datum_point_needs_no_coordinates_if_they_can_be_found(fixed):
    survey = network.simulate(Survey(PLACES, MIXED, fixed=list(fixed), datum=list(PLACES)), seed=5)
    usual, bare = (
        network.adjust(survey),
        network.adjust(survey.replace(points=KNOWN, new=["P", "Q"])),
    )
    assert bare.sigma0 == pytest.approx(usual.sigma0, abs=1e-6)
    assert bare.points["semimajor"].tolist() == pytest.approx(usual.points["semimajor"], abs=1e-6)


def adjusted(words, points=PLACES, **more):
    survey = network.simulate(Survey(PLACES, plan(words)))
    return network.adjust(survey.replace(points=points, **{"fixed": list("ABC")} | more))


KNOWN = {name: PLACES[name] for name in "ABC"}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: adjusted("dAP dBP"), "no observation reaches Q"),
        (lambda: adjusted("dAB dPQ zPQ"), "disconnected: no observations lead from P, Q"),
        (lambda: adjusted("dAP dBP dPQ"), "do not determine Q north, Q east: 1 more"),
        (lambda: adjusted("dAP dBP", KNOWN, new=["P"]), "do not fix one position for P"),
        (lambda: adjusted("dAP dBP", KNOWN), "Unknown among the observed points: P"),
        (lambda: adjusted("dAP", fixed=["Z"]), "Unknown among the fixed points: Z"),
        (lambda: adjusted("dAP", KNOWN, new=["P"], fixed=["P"]), "missing at P"),
        (lambda: adjusted("dPQ", {}, new=["P", "Q"], fixed=[], datum=["P"]), "missing at P"),
        (lambda: adjusted("dAP", KNOWN, new=["P"], fixed=list("ABC"), datum=["P"]), "missing at P"),
        (lambda: adjusted("dAB dBC dCP dPQ", fixed=[]), "no datum"),
        (lambda: adjusted("dAB dBC dCP dPQ", fixed=["A"]), "still turn about A"),
        (lambda: adjusted("dAP dPQ", PLACES | {"Q": PLACES["P"]}), "P and Q have the same"),
        (lambda: Survey({1: 5, "1": 6}, []), "more than once in the points: 1"),
        (lambda: Survey(dict.fromkeys(range(2001)), []), "limit is 2000"),
        (lambda: Survey(datasets.prachar().points, []), "Give an ellipsoid"),
        (lambda: Survey({"A": (701e3, 1051e3)}, [], axes="sw"), "Y taken for x"),
        (lambda: datasets.prachar().without(6), "from 0 to 5"),
        (lambda: distance("A", "A", 5, 1), "different points"),
        (lambda: distance("A", "B", 5, 0), "above zero"),
    ],
)
def test_faults_are_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_resection_on_the_dangerous_circle_is_refused():
    ring = {
        name: (1000 * np.cos(t), 1000 * np.sin(t))
        for name, t in zip("ABCP", (0, 1, 2.5, 4), strict=True)
    }
    survey = network.simulate(Survey(ring, plan("rPA rPB rPC"), fixed=list("ABC")))
    with pytest.raises(ValueError, match="do not determine P north, P east"):
        network.adjust(survey)
    with pytest.raises(ValueError, match="one position for P"):
        network.adjust(survey.replace(points=ring | {"P": None}))
    for remedy in ("dPA", "rPD"):  # a distance, or a target that is not on the circle
        places, observations = ring | {"D": (100, 200)}, plan(f"rPA rPB rPC {remedy}")
        survey = network.simulate(Survey(places, observations, fixed=list("ABCD")))
        found = network.adjust(survey.replace(points=places | {"P": None})).points
        assert found.loc["P", ["x", "y"]].tolist() == pytest.approx(ring["P"], abs=1e-6)
