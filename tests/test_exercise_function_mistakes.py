"""Mistakes in students' own functions for the primer and chapters 4 and 5.

The code differs from the recipes and the solutions, as a student's would.
"""

import linecache
import re
import textwrap

import numpy as np
import pytest

from geoteach import exercises

# A function's right body, and lines of the form: right text -> wrong text -> words expected.
WORK = {
    "standard_deviation": """
        m, total = sum(values) / len(values), 0
        for value in values: total += (value - m) ** 2
        return (total / (len(values) - 1)) ** 0.5
        ---
        (len(values) - 1) -> len(values) -> Divide by n - 1
         ** 0.5 ->  -> variance
        (total / (len(values) - 1)) ** 0.5 -> total ** 0.5 / (len(values) - 1) -> Divide first
        (len(values) - 1) -> len(values) - 1 -> brackets
        (len(values) - 1) -> (len(values) - 1) / len(values) -> of the mean
        total += -> total = -> last square
        (value - m) ** 2 -> abs(value - m) -> sizes
        (value - m) ** 2 -> (value - m) ^ 2 -> written **
        (value - m) -> value -> not subtracted
        (value - m) ** 2 -> value - m ** 2 -> brackets
        (total / (len(values) - 1)) ** 0.5 -> np.std(values) -> Divide by n - 1
        total / -> (values - m) ** 2 / -> not added
        ** 0.5 -> ** 1 / 2 -> ** 0.5
        - 1)) -> + 1)) -> wrong sign
        (len(values) - 1) -> 4 -> divided by 4
        m) ** 2 -> m) * 2 -> total += (value - m) ** 2
        (total / (len(values) - 1)) ** 0.5 -> np.var(values) -> variance""",
    "propagate": """
        return np.dot(J, np.dot(C, J.transpose()))
        ---
        .transpose() ->  -> not transposed
        np.dot(J, np.dot(C, J.transpose())) -> J.T @ C @ J -> wrong side
        np.dot(J, np.dot(C, J.transpose())) -> J * C * J.T -> * is used
        np.dot(C, J.transpose()) -> C * J.T -> * is used
        np.dot(C, J.transpose()) -> C -> left out
        return np.dot -> return np.sqrt(np.diag(J @ C @ J.T))  # -> standard deviations
        return np.dot -> return np.diag(J @ C @ J.T)  # -> only the variances
        return np.dot -> return (J @ C @ J.T) ** 0.5  # -> take no root
        (C, -> (C**2, -> already holds variances
        (C, -> (np.diag(np.diag(C)), -> covariances
        (C, -> (np.linalg.inv(C), -> inverse of C
        J.transpose() -> np.linalg.inv(J) -> inverse of J
        .transpose() -> .transpose -> brackets
        return -> return J, -> Return only
        (C, -> (np.sqrt(C), -> square root of C
        .transpose() -> .t -> A.T""",
    "weighted_solver": """
        W = np.diag([1 / s**2 for s in sigmas])
        Q = np.linalg.inv(A.T @ W @ A)
        return Q @ (A.T @ W @ observed)
        ---
        1 / s**2 -> 1 / s -> are 1/σ.
        1 / s**2 -> s**2 -> are σ².
        1 / s**2 -> s -> are σ.
        1 / s**2 -> 1 / s*2 -> are 1/σ.
        1 / s**2 -> 1 -> weights are left out
        W @ A -> A -> P is left out
        W @ observed -> observed -> P is left out
        A.T @ W @ -> A.T @ -> weights are left out
        np.diag( -> np.array( -> np.diag
        A.T @ W @ A -> A @ W @ A.T -> transpose
        A.T @ W @ A -> A.T * W * A -> write @
        Q @ ( -> Q * ( -> needs @
        np.linalg.inv -> 1 / -> each element
        np.linalg.inv ->  -> its inverse
        np.linalg.inv(A.T @ W @ A) -> np.linalg.inv(A) -> square matrix
        return -> return Q, -> Return only x
        np.diag([1 / s**2 for s in sigmas]) -> 1 / np.diag(sigmas**2) -> np.diag(1 / sigmas ** 2)
        Q @ (A.T @ W @ observed) -> np.linalg.solve(Q, A.T @ W @ observed) -> inverted twice
        return -> return A @ -> adjusted observations
        W @ observed -> W @ observed[:, None] -> plain vector
        Q @ (A.T @ W @ observed) -> np.linalg.lstsq(A, observed)[0] -> weights are left out
        Q @ (A.T @ W @ observed) -> np.linalg.lstsq(W @ A, W @ observed)[0] -> squared twice""",
    "improve_position": """
        away = x - known
        d = np.sqrt((away**2).sum(axis=1))
        step = np.linalg.lstsq(away / d[:, None], distances - d)[0]
        return x + step
        ---
        x + step -> step -> Add it to x
        x - known -> known - x -> wrong sign
        distances - d -> d - distances -> wrong sign
        distances - d -> distances -> observed minus computed
        d[:, None] -> distances[:, None] -> computed ones
        away / d[:, None] -> away -> not divided""",
    "confidence_interval": """
        from scipy.stats import t
        half = t.ppf(0.975, len(values) - 1) * values.std(ddof=1) / len(values) ** 0.5
        return values.mean() - half, values.mean() + half
        ---
        t.ppf(0.975, len(values) - 1) -> 1.96 -> Student's factor
        0.975 -> 0.95 -> on each side
        len(values) - 1 -> len(values) -> is n - 1
        ddof=1 ->  -> ddof=1
        / len(values) ** 0.5 ->  -> for the mean""",
    "redundancy_numbers": """
        W = np.diag(sigmas**-2)
        Q = np.linalg.inv(A.T @ W @ A)
        return 1 - np.diag(A @ Q @ A.T @ W)
        ---
        **-2 -> **-1 -> are 1/σ.
        **-2 -> **2 -> are σ².
        A.T @ W) -> A.T) -> P is left out
        W @ A -> A -> P is left out
         @ W ->  -> weights are left out
        1 - ->  -> 1 - r
        1 - np.diag -> np.eye(len(A)) - -> whole matrix
        1 - np.diag -> np.eye(len(A)) - np.diag -> too early
        1 - np.diag -> np.eye(A.shape[1]) - -> np.eye
        np.linalg.inv ->  -> its inverse
        np.linalg.inv -> 1 / -> each element
        A @ Q @ A.T @ W -> A.T @ Q @ A @ W -> transpose
        A @ Q @ A.T @ W -> A * Q * A.T * W -> write @
        1 - np.diag(A @ Q @ A.T @ W) -> np.diag(A @ Q @ A.T @ W) - 1 -> wrong sign
        1 - np.diag(A @ Q @ A.T @ W) -> sigmas**2 - np.diag(A @ Q @ A.T) -> variances
        A.T @ W) -> A.T @ np.diag(sigmas**2)) -> last factor
        1 - np.diag -> I - np.diag -> np.eye
        1 - np.diag -> len(A) - np.trace -> added up""",
    "similarity": """
        t = rotation * np.pi / 180
        e = scale * (east * np.cos(t) - north * np.sin(t)) + shift_east
        n = scale * (east * np.sin(t) + north * np.cos(t)) + shift_north
        return e, n
        ---
         * np.pi / 180 ->  -> in degrees
        t = rotation -> t = -rotation -> clockwise
        / 180 -> / 200 -> gon
        n = scale * (east -> n = scale * (e -> new east is used
        return e, n -> return n, e -> swapped
        - north -> + north -> wrong sign
        scale * -> (1 + scale) * -> whole factor
        scale * -> scale**2 * -> twice
        scale * ->  -> never uses scale
        ) + shift -> ) - shift -> subtracted
        shift_north -> shift_east -> never uses shift_north
        t = -> east += shift_east; north += shift_north; shift_east = shift_north = 0; t = -> first
        scale * (east -> (scale * east -> brackets
        np.sin(t) + north * np.cos(t) -> np.cos(t) + north * np.sin(t) -> swapped""",
    "helmert_rows": """
        rows = np.zeros((3, 7))
        rows[:, :3] = np.identity(3)
        rows[:, 3:6] = [[0, z, -y], [-z, 0, x], [y, -x, 0]]
        rows[:, 6] = x, y, z
        return rows
        ---
        return rows -> rows[:, 3:6] = rows[:, 3:6].T.copy(); return rows -> coordinate frame
        [y, -x, 0] -> [y, x, 0] -> row 3, column 5
        [-z, 0, x] -> [z, 0, -x] -> row 2, column 4; row 2, column 6
        [-z, 0, x] -> [-z, 0, y] -> y is used in place of x
        return rows -> return rows.T -> transposed
        return rows -> return rows[:, :6] -> scale is left out
        return rows -> return rows[:, [0, 1, 2, 6, 3, 4, 5]] -> must be the last
        return rows -> return rows[:, [3, 4, 5, 0, 1, 2, 6]] -> wrong order
        return rows -> return rows.ravel() -> wrong shape
        return rows -> return np.array(rows[0], rows[1], rows[2]) -> pair of brackets
        return rows -> return np.array([rows[0], rows[1], rows[2, 1:]]) -> same length
        = x, y, z -> = 1 -> holds 1
        = x, y, z -> = x / 1e6, y / 1e6, z / 1e6 -> ppm
        return rows -> rows[:, 3:6] *= np.pi / 648000; return rows -> arcseconds
        np.identity(3) -> 1 -> all three rows""",
    "polar_point": """
        t = np.deg2rad(azimuth)
        n, e = distance * np.cos(t), distance * np.sin(t)
        return north + n, east + e
        ---
        np.deg2rad ->  -> in degrees
        np.deg2rad -> np.rad2deg -> np.degrees
        n, e = -> e, n = -> north gets the cosine
        north + n, east + e -> east + e, north + n -> swapped
        north + n, east + e -> n, e -> never uses north or east
        np.deg2rad(azimuth) -> azimuth * np.pi / 200 -> gon
         + ->  - -> subtracted
        np.sin -> np.cos -> distance * np.sin(t)
        distance * -> distance / -> distance * np.cos(t)
        east + e -> north + e -> never uses east
        (azimuth) -> (-azimuth) -> east - e
        north + n, east + e -> east + n, north + e -> swapped""",
    "azimuth_row": """
        s = np.hypot(dnorth, deast)
        t = np.arctan2(deast, dnorth)
        return -np.sin(t) / s, np.cos(t) / s
        ---
        -np.sin(t) / s, -> np.sin(t) / s, - -> station's
        -np.sin -> np.sin -> sign
        np.arctan2(deast, dnorth) -> np.degrees(np.arctan2(deast, dnorth)) -> need radians
         / s ->  -> its square
        / s -> / s**2 -> third power
        / s -> / s * 206265 -> arcseconds
        / s -> / s * 180 / np.pi -> degrees
        -np.sin(t) / s, np.cos(t) / s -> np.cos(t) / s, -np.sin(t) / s -> own coordinate
        -np.sin(t) / s, np.cos(t) / s -> np.cos(t), np.sin(t) -> of a distance
        arctan2(deast, dnorth) -> arctan2(dnorth, deast) -> own coordinate
        np.arctan2(deast, dnorth) -> np.arctan(np.divide(deast, dnorth)) -> quadrant
        -np.sin(t) / s, np.cos(t) / s -> -deast / s * s, dnorth / s * s -> / (s * s)
        / s -> / s / 1000 -> 1000""",
    "ellipse_axes": """
        w = np.sqrt((qnn - qee) ** 2 + 4 * qne**2)
        a, b = np.sqrt((qnn + qee + w) / 2), np.sqrt((qnn + qee - w) / 2)
        t = 0.5 * np.arctan2(2 * qne, qnn - qee)
        return a, b, np.degrees(t) % 180
        ---
        np.sqrt((qnn + -> ((qnn + -> square roots
        a, b = -> b, a = -> swapped
        np.arctan2(2 * qne, qnn - qee) -> np.arctan(2 * qne / (qnn - qee)) -> quadrant
        2 * qne, qnn - qee -> qnn - qee, 2 * qne -> wrong order
        2 * qne, qnn - qee -> 2 * qne, qee - qnn -> from east
        2 * qne, -> qne, -> factor 2
        0.5 * ->  -> halved
        np.degrees(t) -> t -> radians
        np.degrees(t) % 180 -> abs(np.degrees(t)) -> dropped
        4 * qne**2 -> qne**2 -> 4
        4 * qne**2 -> 4 * qne -> power 2
        + 4 -> - 4 -> wrong sign
        w = np.sqrt -> w = -> square root
        w = -> qnn, qee = qnn**2, qee**2; w = -> already
        return a, b -> return qnn**0.5, qee**0.5 -> covariance too""",
}
MISTAKES = [
    (name, *line.split(" -> "))
    for name, text in WORK.items()
    for line in textwrap.dedent(text).split("---\n")[1].splitlines()
]


def written(name, right="", wrong="", **notebook):
    """The student's function, as a notebook's cell would define it."""
    body = textwrap.dedent(WORK[name]).split("---\n")[0]
    assert right in body
    body = textwrap.indent(body.replace(right, wrong), "    ")
    cell = f"def {name}({exercises.function(name)._arguments}):{body}"
    linecache.cache["<cell>"] = len(cell), None, cell.splitlines(keepends=True), "<cell>"
    names = {"np": np} | notebook
    exec(compile(cell, "<cell>", "exec"), names)
    return names[name]


@pytest.mark.parametrize("name", WORK)
def test_the_students_code_is_right(name):
    assert exercises.function(name).check(written(name)).correct is True


@pytest.mark.parametrize(("name", "right", "wrong", "words"), MISTAKES)
def test_a_mistake_is_named(name, right, wrong, words):
    reply = exercises.function(name).check(written(name, right, wrong))
    assert reply.correct is False
    assert words in " ".join([*reply.slips, *re.findall("write: .*", reply.message)]), reply


def test_a_failing_case_shows_its_matrices_and_the_place_of_a_wrong_element():
    reply = exercises.function("propagate").check(written("propagate", ".transpose()", ""))
    assert "    J = [[ 1,   2],\n         [-3, 0.5]]\n    C = [[4, 1]," in reply.message
    reply = exercises.function("helmert_rows").check(written("helmert_rows", "0, z,", "z, 0,"))
    assert "is in row 1, column 4; row 1, column 5" in reply.message


def test_the_corrected_lines_of_a_reply_make_the_function_right_and_nothing_is_printed(capsys):
    task = exercises.function("polar_point")
    old = "n, e = distance * np.cos(t), distance * np.sin(t)"
    reply = task.check(written("polar_point", old, f"print('θ'); {old.replace('*', '/')}"))
    assert task.check(written("polar_point", old, re.search("write: +(.*)", reply.message)[1]))
    assert capsys.readouterr().out.count("θ") == 6  # once for each case


def test_a_function_with_a_while_loop_is_never_changed():
    def standard_deviation(values):
        k = total = 0
        while k < len(values):
            total, k = total + (values[k] - np.mean(values)) ** 2, k + 1
        return np.sqrt(total / 40)

    assert (
        "I cannot tell"
        in exercises.function("standard_deviation").check(standard_deviation).message
    )


def test_a_wrong_shape_and_the_line_that_stopped_are_shown():
    task = exercises.function("weighted_solver")
    reply = task.check(written("weighted_solver", "Q @ (", "Q * ("))
    assert "x must be a vector of length 2. Yours is a 2 × 2 matrix." in reply.message
    reply = task.check(written("weighted_solver", "A.T @ W @ A", "A @ W @ A"))
    assert "this line: Q = np.linalg.inv(A @ W @ A)" in reply.message


def test_each_call_gets_fresh_arrays_of_floats():
    def in_place(A, observed, sigmas):
        A /= sigmas[:, None]
        observed /= sigmas
        return list(np.linalg.lstsq(A, observed)[0])

    task = exercises.function("weighted_solver")
    assert task.check(in_place) and task.check(in_place)


def test_arrays_left_over_from_another_cell_are_named():
    task, P = exercises.function("weighted_solver"), np.eye(6)
    reply = task.check(written("weighted_solver", "@ W @", "@ P @", P=P))
    assert "takes P from another cell. It works if P is the weight matrix" in reply.slips[0]
    reply = task.check(written("weighted_solver", "Q @ (A.T @ W", "N @ (A.T @ P", P=P, N=P))
    assert "takes N and P from another cell" in reply.slips[0]


@pytest.mark.parametrize("name", WORK)
def test_a_function_that_is_wrong_at_random_gets_no_cause(name):
    rng, right = np.random.default_rng(2), written(name)
    for size in 10 ** rng.uniform(-3, 1, 10):
        reply = exercises.function(name).check(lambda *a, e=size: np.array(right(*a)) * (1 + e))
        assert reply.correct is False and not reply.slips, reply


def test_an_axis_is_the_same_after_half_a_turn():
    reply = exercises.function("ellipse_axes").check(written("ellipse_axes", " % 180", ""))
    assert reply and "outside the usual range, 0° to 180°" in reply.message
