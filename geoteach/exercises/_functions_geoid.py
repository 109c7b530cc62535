"""The functions that a student writes in chapter 11."""

from geoteach.exercises._function import FunctionExercise
from geoteach.exercises._geoid_stokes import KERNEL_MISTAKES
from geoteach.exercises._quantity import Quantity

_DIFFERENCE = FunctionExercise(
    "geopotential_difference",
    "The geopotential difference along a levelling line",
    "rises, g",
    """`rises` holds the levelled rise of each section, in metres. `g` holds the gravity at each
    benchmark, in mGal, so it has one more value. Both are numpy arrays. Return the whole change of
    C along the line, from the first benchmark to the last one, in m²/s².""",
    {"change": Quantity("m²/s²", 1e-4)},
    {
        "three sections uphill": ([120.5, 310.2, 85.1], [980950, 980921, 980858, 980843]),
        "a line downhill": ([-410.0, -95.5], [978420, 978507, 978524]),
        "one section": ([250.0], [979800, 979748]),
        "a closed loop": ([600.0, 40.0, -639.96], [981000, 980880, 980790, 981000]),
    },
    """
    means = (given.g[:-1] + given.g[1:]) / 2  # the mean gravity of each section, mGal
    products = means * 1e-5 * given.rises  # gravity times rise for each section, m²/s²
    change = sum(products)  # the difference of C, m²/s²
    """,
    """`g[:-1]` holds the gravity at the start of each section, and `g[1:]` at its end. Take their
    mean, and convert it to m/s². Multiply by the rises, and add with `np.sum`.""",
    """
    import numpy as np

    def geopotential_difference(rises, g):
        means = (g[:-1] + g[1:]) / 2
        return np.sum(1e-5 * means * rises)
    """,
    {
        "gravity at the start of each section is used. Use the mean of its two ends": (
            "means = given.g[:-1]"
        ),
        "gravity at the end of each section is used. Use the mean of its two ends": (
            "means = given.g[1:]"
        ),
        "one value of gravity is used for the whole line. Each section has its own mean": (
            "means = mean(given.g)",
            "means = (given.g[0] + given.g[-1]) / 2",
        ),
        "the 4900 of the lesson's first benchmark is added. Return only the change of C": (
            "change = 4900 + sum(products)"
        ),
        "gravity is left in mGal. Multiply it by 1e-5 to get m/s²": (
            "products = means * given.rises"
        ),
        "the sizes of the rises are used. A line that goes down has a negative rise": (
            "products = means * 1e-5 * abs(given.rises)"
        ),
        "the products are not added. Use np.sum": "change = products",
        "the change of W is returned. C grows when you go up": "change = -sum(products)",
    },
)

_HELMERT = FunctionExercise(
    "helmert_height",
    "The orthometric height",
    "C, g",
    """`C` is the geopotential number of a point, in m²/s². `g` is the gravity measured at the
    point, in mGal. Return Helmert's orthometric height in metres, right to 1 mm. Do not use the
    package.""",
    {"H": Quantity("m", 0.001)},
    {
        "a mountain pass": (19_600.0, 980_210.0),
        "a high plateau near the equator": (39_100.0, 977_150.0),
        "low land in the north": (1_480.0, 982_140.0),
        "below sea level": (-4_100.0, 979_560.0),
        "on the geoid": (0.0, 980_000.0),
    },
    """
    rough = given.C / (given.g * 1e-5)  # an approximate height, m
    g_mean = given.g + 0.0424 * rough  # the mean gravity, mGal
    H = given.C / (g_mean * 1e-5)  # the orthometric height, m
    """,
    """First divide C by g in m/s², to get an approximate height. With it, the mean gravity is
    g + 0.0424 H in mGal. Divide C by this mean, again in m/s².""",
    """
    def helmert_height(C, g):
        rough = C / (1e-5 * g)
        g_mean = g + 0.0424 * rough
        return C / (1e-5 * g_mean)
    """,
    {
        "the term 0.0424 H has no effect. Either it is missing, or the approximate H is far too "
        "small. Divide C by g in m/s² to get that H, and then use the mean g + 0.0424 H": (
            "H = rough"
        ),
        "0.0424 H is subtracted. Gravity grows downwards, so add it": (
            "g_mean = given.g - 0.0424 * rough"
        ),
        "0.0424 H is added to gravity in m/s². It is in mGal, so add it before you convert": (
            "H = given.C / (given.g * 1e-5 + 0.0424 * rough)"
        ),
        "gravity is left in mGal. Multiply it by 1e-5 before you divide": (
            "rough = given.C / given.g; H = given.C / g_mean",
            "H = given.C / g_mean",
        ),
        "C is used as the approximate height. Divide it by gravity first": "rough = given.C",
        "gravity at the geoid is used. The mean is at half the depth: g + 0.0424 H": (
            "g_mean = given.g + 0.0848 * rough"
        ),
        "the free-air gradient is used inside the rock. There the mean is g + 0.0424 H": (
            "g_mean = given.g + 0.1543 * rough",
            "g_mean = given.g + 0.3086 * rough",
        ),
    },
)

_STOKES = FunctionExercise(
    "stokes_weight",
    "Stokes's function",
    "psi",
    """`psi` is the spherical distance ψ in degrees, above 0 and up to 180. Return Stokes's function
    S(ψ). Do not use the package's `stokes_function`.""",
    {"weight": Quantity("", 1e-4)},
    {
        "a distance of 10°": (10.0,),
        "a near cell": (0.5,),
        "where the function is negative": (70.0,),
        "a quarter of a great circle": (90.0,),
        "the antipode": (180.0,),
    },
    """
    s = sin(given.psi / 2)  # sin(ψ/2)
    c = cos(given.psi)  # cos ψ
    weight = 1 / s - 6 * s + 1 - 5 * c - 3 * c * log(s + s**2)  # S(ψ)
    """,
    """Convert ψ to radians. Compute s = sin(ψ/2) and cos ψ first. The natural logarithm ln is
    `np.log`.""",
    """
    import numpy as np

    def stokes_weight(psi):
        s = np.sin(np.radians(psi) / 2)
        c = np.cos(np.radians(psi))
        return 1 / s - 6 * s + 1 - 5 * c - 3 * c * np.log(s + s**2)
    """,
    KERNEL_MISTAKES,
)

TASKS = (_DIFFERENCE, _HELMERT, _STOKES)
