"""The functions that a student writes in chapters 4 and 5."""

from geoteach.exercises._function import FunctionExercise
from geoteach.exercises._quantity import Quantity

_LENGTH = Quantity("m", 0.0001)

_SIMILARITY = FunctionExercise(
    "similarity",
    "A similarity transformation in the plane",
    "east, north, shift_east, shift_north, rotation, scale",
    """Turn the point `east`, `north` anticlockwise about the origin by `rotation` degrees. Multiply
    its coordinates by the factor `scale`. Then add the two shifts. Return the new `east, north`.
    All lengths are in metres.""",
    {"new_east": _LENGTH, "new_north": _LENGTH},
    {
        "a turn of 25°": (120, 50, 1000, 2000, 25, 1.2),
        "only a shift": (120, 50, -30, 45, 0, 1),
        "a quarter turn": (100, 0, 0, 0, 90, 1),
        "a clockwise turn and negative coordinates": (-340, -75, 15, -60, -130, 0.8),
        "a turn of more than 180°": (-20, 410, 500, 300, 215, 2),
        "a small turn and a scale near 1": (4200, -3100, 0.35, -0.12, 0.002, 1.00004),
    },
    """
    a = given.scale * cos(given.rotation)  # the scale times cos θ
    b = given.scale * sin(given.rotation)  # the scale times sin θ
    new_east = given.shift_east + a * given.east - b * given.north  # the new east, m
    new_north = given.shift_north + b * given.east + a * given.north  # the new north, m
    """,
    """With the rotation θ in radians, a = scale · cos θ and b = scale · sin θ. The new east is
    `shift_east + a * east - b * north`, and the new north is `shift_north + b * east + a * north`.
    Both formulas need the old coordinates, so give the results new names.""",
    """
    import numpy as np

    def similarity(east, north, shift_east, shift_north, rotation, scale):
        theta = np.radians(rotation)
        a = scale * np.cos(theta)
        b = scale * np.sin(theta)
        new_east = shift_east + a * east - b * north
        new_north = shift_north + b * east + a * north
        return new_east, new_north
    """,
    {
        "the point is turned clockwise. For an anticlockwise turn, the minus sign is in the "
        "formula for east": "b = -given.scale * sin(given.rotation)",
        "the new east is used in the formula for north. Give the results new names, so that the "
        "old east is kept": "new_north = given.shift_north + b * new_east + a * given.north",
        "the shifts are added first. Turn and scale the point first, and add the shifts last": (
            "new_east = a * (given.east+given.shift_east) - b * (given.north+given.shift_north);"
            "new_north = b * (given.east+given.shift_east) + a * (given.north+given.shift_north)"
        ),
        "the shifts are multiplied by the scale too. Add them last": (
            "new_east = given.scale * given.shift_east + a * given.east - b * given.north;"
            "new_north = given.scale * given.shift_north + b * given.east + a * given.north"
        ),
        "the shifts are subtracted. Add them": (
            "new_east = a * given.east - b * given.north - given.shift_east;"
            "new_north = b * given.east + a * given.north - given.shift_north"
        ),
        "the scale is applied twice. a and b hold it already": (
            "a = given.scale**2 * cos(given.rotation); b = given.scale**2 * sin(given.rotation)"
        ),
        "the old coordinates are added to the result. The formulas give the new coordinates "
        "themselves": "a = 1 + given.scale * cos(given.rotation)",
        "the scale is taken as a small change. Here scale is the whole factor": tuple(
            f"a = {factor} * cos(given.rotation); b = {factor} * sin(given.rotation)"
            for factor in ("(1 + given.scale)", "(1 + given.scale / 1e6)")
        ),
        "the rotation is taken in arcseconds or in gon. It is in degrees": tuple(
            f"a = given.scale * cos(given.rotation {unit});"
            f"b = given.scale * sin(given.rotation {unit})"
            for unit in ("/ 3600", "* 0.9")
        ),
        "the terms with the sine are not multiplied by the scale. Check your brackets": (
            "b = sin(given.rotation)"
        ),
        "only the first term of each formula is multiplied by the scale. Check your brackets": (
            "new_east = given.shift_east + a * given.east - b / given.scale * given.north;"
            "new_north = given.shift_north + b * given.east + a / given.scale * given.north"
        ),
        "the formulas for a very small angle are used. This rotation needs its sine and cosine": (
            "a = given.scale; b = given.scale * radians(given.rotation)"
        ),
    },
)

_HELMERT_ROWS = FunctionExercise(
    "helmert_rows",
    "One point's rows for a Helmert transformation",
    "x, y, z",
    """A point has the coordinates `x`, `y`, `z` in metres. Return its three rows of the design
    matrix, as a 3 × 7 array. The rows belong to the changes of x, y and z. The columns belong to
    tx, ty, tz, rx, ry, rz and m, in this order. Use the position vector convention. The rotations
    are in radians, and the change of scale m is a plain number (not ppm).""",
    {"A": Quantity("", 1e-6)},
    {
        "small numbers": (20, 30, 50),
        "a point in Prague": (3_970_000, 1_020_000, 4_870_000),
        "the south and the west": (1_760_000, -5_030_000, -3_500_000),
        "a negative x": (-4_650_000, 2_550_000, -3_540_000),
        "the North Pole": (0, 0, 6_356_752),
    },
    """
    shifts = eye(3)  # the columns of the three shifts
    # the columns of the three rotations
    turns = array([[0, given.z, -given.y], [-given.z, 0, given.x], [given.y, -given.x, 0]])
    stretch = array([given.x, given.y, given.z])  # the column of the scale
    A = np.column_stack([shifts, turns, stretch])
    """,
    """The changes are Δx = tx + z ry − y rz + x m, Δy = ty − z rx + x rz + y m and
    Δz = tz + y rx − x ry + z m. Each formula gives one row. Write down the factor of each
    parameter, and 0 for a parameter that is not in the formula.""",
    """
    import numpy as np

    def helmert_rows(x, y, z):
        return np.array([
            [1, 0, 0, 0, z, -y, x],
            [0, 1, 0, -z, 0, x, y],
            [0, 0, 1, y, -x, 0, z],
        ])
    """,
    {
        "the rotations have the signs of the coordinate frame convention. For the position vector "
        "convention, reverse every sign in their three columns": (
            "A = np.column_stack([shifts, -turns, stretch])"
        ),
        "the column of the scale comes before the rotations. It must be the last": (
            "A = np.column_stack([shifts, stretch, turns])"
        ),
        "the column of the scale is left out. It holds x, y and z": (
            "A = np.column_stack([shifts, turns])"
        ),
        "the three columns of the shifts are left out. They hold the identity matrix": (
            "A = np.column_stack([turns, stretch])"
        ),
        "the column of the scale holds 1. The scale multiplies the coordinates: it needs x, y, z": (
            "stretch = np.ones(3)"
        ),
        "the columns are made for degrees, arcseconds or ppm. Use radians and a plain m": tuple(
            f"A = np.column_stack([shifts, turns * {angle}, stretch * {scale}])"
            for angle in ("1", "radians(1 / 3600)", "radians(1)", "(1 / 206265)", "1e-6")
            for scale in ("1", "1e-6")
            if (angle, scale) != ("1", "1")
        ),
        "each shift is put into all three rows. tx changes only x, ty only y, and tz only z": (
            "shifts = np.ones((3, 3))"
        ),
    },
)

_POLAR_POINT = FunctionExercise(
    "polar_point",
    "A point from an azimuth and a distance",
    "north, east, azimuth, distance",
    """A station has the coordinates `north`, `east`. A target lies at the horizontal `distance`, in
    the given `azimuth` (in degrees, clockwise from north). Return the target's `north, east`. All
    lengths are in metres.""",
    {"target_north": _LENGTH, "target_east": _LENGTH},
    {
        "to the north-east": (1000, 2000, 35, 150),
        "to the south-east": (1000, 2000, 110, 80.5),
        "to the south-west, with negative coordinates": (-250, -40, 205, 320),
        "to the north-west": (30, -700, 340, 1200),
        "due east": (500, 600, 90, 100),
        "due north": (0, 0, 0, 25),
    },
    """
    dnorth = given.distance * cos(given.azimuth)  # the step north, m
    deast = given.distance * sin(given.azimuth)  # the step east, m
    target_north = given.north + dnorth  # the target's north, m
    target_east = given.east + deast  # the target's east, m
    """,
    """The step north is distance · cos A, and the step east is distance · sin A. Convert the
    azimuth A to radians first. Add the steps to the station's coordinates.""",
    """
    import numpy as np

    def polar_point(north, east, azimuth, distance):
        A = np.radians(azimuth)
        return north + distance * np.cos(A), east + distance * np.sin(A)
    """,
    {
        "sine and cosine are swapped. An azimuth starts at north, so north gets the cosine": (
            "dnorth = given.distance * sin(given.azimuth);"
            "deast = given.distance * cos(given.azimuth)"
        ),
        "the azimuth is taken in gon. Here it is in degrees": (
            "dnorth = given.distance * cos(0.9 * given.azimuth);"
            "deast = given.distance * sin(0.9 * given.azimuth)"
        ),
        "np.radians is applied to the sine and the cosine. Apply it to the azimuth, inside them": (
            "dnorth = given.distance * radians(np.cos(given.azimuth));"
            "deast = given.distance * radians(np.sin(given.azimuth))"
        ),
        "the station's coordinates are multiplied by the sine and the cosine too. Multiply only "
        "the distance": "target_north = (given.north + given.distance) * cos(given.azimuth);"
        "target_east = (given.east + given.distance) * sin(given.azimuth)",
        "the steps are subtracted from the station's coordinates. Add them": (
            "target_north = given.north - dnorth; target_east = given.east - deast"
        ),
    },
)

_AZIMUTH_ROW = FunctionExercise(
    "azimuth_row",
    "The coefficients of an azimuth",
    "dnorth, deast",
    """A target is `dnorth` metres north and `deast` metres east of the station. Return
    `by_north, by_east`: the derivatives of the azimuth by the target's north and east coordinates,
    in radians per metre.""",
    dict.fromkeys(("by_north", "by_east"), Quantity("rad/m", 1e-9)),
    {
        "to the north-east": (300, 400),
        "to the south-east": (-120, 50),
        "to the south-west": (-35, -210),
        "to the north-west": (900, -650),
        "due north": (200, 0),
        "due west": (0, -80),
    },
    """
    squared = given.dnorth**2 + given.deast**2  # the square of the distance, m²
    by_north = -given.deast / squared  # the derivative by north, rad/m
    by_east = given.dnorth / squared  # the derivative by east, rad/m
    """,
    """The azimuth is atan2(ΔE, ΔN). With s² = ΔN² + ΔE², its derivative by the target's north is
    −ΔE / s². Its derivative by the target's east is ΔN / s².""",
    """
    def azimuth_row(dnorth, deast):
        squared = dnorth**2 + deast**2
        return -deast / squared, dnorth / squared
    """,
    {
        "both signs are reversed. Those are the station's coefficients; return the target's": (
            "by_north = given.deast / squared; by_east = -given.dnorth / squared"
        ),
        "you divide by the distance. Divide by its square": (
            "squared = hypot(given.dnorth, given.deast)"
        ),
        "sin and cos get the azimuth in degrees. They need radians": (
            "by_north = -sin(degrees(atan2(given.deast, given.dnorth))) / sqrt(squared); "
            "by_east = cos(degrees(atan2(given.deast, given.dnorth))) / sqrt(squared)"
        ),
        "the coefficients of a distance are returned. An azimuth has -ΔE / s² and ΔN / s²": (
            "by_north = given.dnorth / sqrt(squared); by_east = given.deast / sqrt(squared)",
            "by_north = -given.dnorth / sqrt(squared); by_east = -given.deast / sqrt(squared)",
        ),
        "each derivative has its own coordinate difference. The one by north needs -deast, and "
        "the one by east needs dnorth": tuple(
            f"by_north = {one}given.dnorth / squared; by_east = {other}given.deast / squared"
            for one, other in (("", ""), ("-", ""), ("", "-"))
        ),
        "you divide by the third power of the distance. Use ΔN / s², or cos A / s": (
            "squared = hypot(given.dnorth, given.deast)**3"
        ),
        "the azimuth comes from arctan, which loses the quadrant. Use np.arctan2": (
            "squared = np.copysign(given.dnorth**2 + given.deast**2, given.dnorth)"
        ),
        "the brackets round dnorth**2 + deast**2 are missing": (
            "by_north = -given.deast / given.dnorth**2 + given.deast**2;"
            "by_east = given.dnorth / given.dnorth**2 + given.deast**2"
        ),
        "the results are divided by 206 265. They are in radians per metre without it": (
            "squared = (given.dnorth**2 + given.deast**2) * 206265"
        ),
        "the differences are added before they are squared. Square each one first": (
            "squared = (given.dnorth + given.deast)**2"
        ),
        "you divide by the distance and then multiply by it. Write / s**2, or / (s * s)": (
            "squared = 1"
        ),
        "the square of the distance is squared once more": (
            "squared = (given.dnorth**2 + given.deast**2)**2"
        ),
        "the results are in arcseconds per metre. Return radians per metre, with no factor": tuple(
            f"squared = (given.dnorth**2 + given.deast**2) / {rho}"
            for rho in ("degrees(3600)", 206265, 206264.8, 206264.806)
        ),
        "the results are in degrees or gon per metre. Return radians per metre": tuple(
            f"squared = (given.dnorth**2 + given.deast**2) * pi / {half}" for half in (180, 200)
        ),
    },
)

_ELLIPSE_AXES = FunctionExercise(
    "ellipse_axes",
    "The axes of an error ellipse",
    "qnn, qee, qne",
    """`qnn` and `qee` are the variances of a point's north and east coordinates, and `qne` is their
    covariance, all in mm². Return `a, b, azimuth` of the standard error ellipse: the semi-major
    and the semi-minor axis in millimetres, and the azimuth of the major axis in degrees, from 0 to
    180.""",
    {"a": Quantity("mm", 1e-5), "b": Quantity("mm", 1e-5), "azimuth": Quantity("°", 1e-5, "axis")},
    {
        "longest to the north-east": (25, 9, 7),
        "a larger variance to the east": (4, 19, 5),
        "a negative covariance": (30, 12, -11),
        "a larger variance to the east, and a negative covariance": (6, 14, -3),
        "no covariance, longest to the north": (16, 9, 0),
        "no covariance, longest to the east": (2.25, 6.25, 0),
        "equal variances": (10, 10, 6),
    },
    """
    middle = (given.qnn + given.qee) / 2  # the mean of the two variances, mm²
    W = sqrt(((given.qnn - given.qee) / 2)**2 + given.qne**2)  # the length W, mm²
    a = sqrt(middle + W)  # the semi-major axis, mm
    b = sqrt(middle - W)  # the semi-minor axis, mm
    double = atan2(2 * given.qne, given.qnn - given.qee)  # twice the azimuth, °
    azimuth = (double / 2) % 180  # the azimuth of the major axis, °
    """,
    """With W = √(((qnn − qee) / 2)² + qne²), a² is (qnn + qee) / 2 + W, and b² is the same with −W.
    The azimuth is half of atan2(2 qne, qnn − qee). Convert it to degrees; then `% 180` brings it
    between 0 and 180.""",
    """
    import numpy as np

    def ellipse_axes(qnn, qee, qne):
        middle = (qnn + qee) / 2
        W = np.hypot((qnn - qee) / 2, qne)
        azimuth = np.degrees(np.arctan2(2 * qne, qnn - qee)) / 2
        return np.sqrt(middle + W), np.sqrt(middle - W), azimuth % 180
    """,
    {
        "a² and b² are returned. They are variances: take their square roots": (
            "a = middle + W; b = middle - W"
        ),
        "the standard deviations of north and east are returned as the axes. The axes depend on "
        "the covariance too": (
            "a = sqrt(given.qnn); b = sqrt(given.qee)",
            "a = sqrt(max(given.qnn, given.qee)); b = sqrt(min(given.qnn, given.qee))",
        ),
        "the arguments are squared. They are variances already": tuple(
            f"middle = (given.qnn**2 + given.qee**2) / 2;"
            f"W = hypot((given.qnn**2 - given.qee**2) / 2, given.qne{power});"
            f"double = atan2(2 * given.qne{power}, given.qnn**2 - given.qee**2)"
            for power in ("", "**2")
        ),
        "the factor 4 is missing. With the root halved, it must hold (qnn - qee)² + 4 qne²": (
            "W = hypot(given.qnn - given.qee, given.qne) / 2"
        ),
        "the square root of (qnn - qee)² + 4 qne² is not taken": (
            "W = ((given.qnn - given.qee)**2 + 4 * given.qne**2) / 2"
        ),
        "qnn - qee is halved after it is squared. Halve it first": (
            "W = sqrt((given.qnn - given.qee)**2 / 2 + given.qne**2)"
        ),
        "the angle from atan2 is not halved. It is twice the azimuth": "azimuth = double",
        "% 180 is applied before the angle is halved. Halve it first": "azimuth = double % 180 / 2",
        "the angle is counted from east. An azimuth starts at north: use qnn - qee": (
            "azimuth = 90 - double / 2"
        ),
        "the angle is left in radians. Convert it with np.degrees": (
            "azimuth = radians(double / 2)",
            "azimuth = radians(double / 2 % 180)",
        ),
        "the sign of a negative azimuth is dropped. Add 180° to it instead": (
            "azimuth = abs(double / 2)"
        ),
        "% 180 is applied to the angle in radians. Convert it to degrees first": (
            "azimuth = degrees(radians(double / 2) % 180)"
        ),
        "the minor axis is taken as the major one. np.linalg.eigh gives the smaller value first": (
            "a = sqrt(middle - W); b = sqrt(middle + W); azimuth = double / 2 + 90"
        ),
        "the azimuth of the minor axis is returned": "azimuth = double / 2 + 90",
        "the axes are those of the 95 % ellipse. The standard ellipse needs no factor": tuple(
            f"a = {k} * sqrt(middle + W); b = {k} * sqrt(middle - W)"
            for k in (2.45, 2.448, 2.4477, "sqrt(-2 * log(0.05))")
        ),
    },
)

TASKS = (_SIMILARITY, _HELMERT_ROWS, _POLAR_POINT, _AZIMUTH_ROW, _ELLIPSE_AXES)
