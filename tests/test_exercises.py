"""The checker, and every exercise's right answers and slips."""

import math

import numpy as np
import pytest

from geoteach import exercises

IDS = ["guest", "Žofie Nováková", *range(60)]
EVERY = [(chapter, name) for chapter in exercises.CHAPTERS for name in exercises.load(chapter)]


@pytest.mark.parametrize(("chapter", "name"), EVERY)
def test_right_answers_pass_and_each_slip_is_named(chapter, name):
    for student in IDS:
        task = exercises.load(chapter, student)[name]
        right = task.answers
        assert task.check(**right).correct is True
        slips = list(task._slips(task.given))
        assert slips
        for message, outcome in slips:
            reply = task.check(**right | outcome)
            assert reply.correct is False, (student, message)
            assert message in reply.message, student
        for key, quantity in task._asks.items():
            assert task.check(**right | {key: right[key] + 0.9 * quantity.tolerance})
            assert not task.check(**right | {key: right[key] + 1.1 * quantity.tolerance})
            assert quantity.write(right[key]) in task.solution()
        assert task.title in repr(task)
        assert "\n    " not in repr(task) + task.hint(), "Markdown would set this as code"


@pytest.fixture
def voyage():
    return exercises.load("sphere", "guest")["voyage"]


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda a: {"lat": math.radians(a["lat"])}, "lat is in radians"),
        (lambda a: {"home": a["home"] + 180}, "opposite direction"),
        (lambda a: {"lat": a["lon"], "lon": a["lat"]}, "lat and lon are swapped"),
        (lambda a: {"lon": -a["lon"]}, "lon has the wrong sign"),
        (lambda a: {"home": 90 - a["home"]}, "counted from east"),
        (lambda a: {"lat": a["lat"] + 0.005}, "lat is close"),
        (lambda a: {"lat": math.nan}, "lat is NaN"),
        (lambda a: {"lon": math.inf}, "hint"),
        (lambda a: {"lat": 1.234}, "hint"),
        (lambda a: {"home": ...}, "Still to find: home"),
    ],
)
def test_the_common_slips(voyage, spoil, words):
    reply = voyage.check(**voyage.answers | spoil(voyage.answers))
    assert reply.correct is False
    assert words in reply.message


def test_a_small_number_is_not_taken_for_one_in_another_unit():
    task = exercises.load("sphere")["triangle"]
    assert "degrees" not in task.check(error=0).message
    assert "radians" in task.check(excess=math.radians(task.answers["excess"] / 3600)).message
    assert task.check(**{name: f"{value:.3f}″" for name, value in task.answers.items()})


def test_an_answer_may_take_any_natural_form(voyage):
    right = voyage.answers
    assert voyage.check(
        lat=f"{right['lat']:.4f} N", lon=np.array([right["lon"] + 360]), home=right["home"] - 360
    )


def test_unanswered_is_no_error_and_misuse_is_explained(voyage):
    assert voyage.check().correct is voyage.check(lat=None, lon=...).correct is None
    with pytest.raises(ValueError, match="asks for lat, lon, home, not for latitude"):
        voyage.check(latitude=1)
    with pytest.raises(ValueError, match="one number"):
        voyage.check(lat=(1, 2))
    with pytest.raises(ValueError, match=r"check\(lat=..., lon"):
        voyage.check(1, 2, 3)
    with pytest.raises(KeyError, match="voyage"):
        exercises.load("sphere")["voyag"]
    with pytest.raises(ValueError, match="Choose from"):
        exercises.load("cube")
    with pytest.raises(ValueError, match="student number"):
        exercises.load("sphere", " ")


def test_changing_the_given_numbers_does_not_move_the_answer(voyage):
    right = voyage.answers
    voyage.given.azimuth = 0
    assert voyage.answers == right


def test_an_id_is_the_same_however_it_is_typed():
    def given(student):
        return exercises.load("sphere", student)["voyage"].given

    assert given(" Z\u030cofie  N ") == given("žofie n") != given("zofie n")
    assert given(123) == given("123") != given("0123")
