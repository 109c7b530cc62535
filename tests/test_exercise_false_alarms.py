"""A wrong answer that no mistake explains must get no cause. Run with -s to see the rates."""

import numpy as np
import pytest

from geoteach import exercises

TRIES = 40  # for each exercise and each kind of wrong answer


def near(rng, right, tolerance):
    return right + rng.choice([-1, 1]) * tolerance * 10 ** rng.uniform(0.1, 2)


def far(rng, right, tolerance):
    return right + rng.choice([-1, 1]) * max(abs(right), 100 * tolerance) * 10 ** rng.uniform(-2, 1)


def tiny(rng, right, tolerance):
    return right * 10 ** rng.uniform(-8, -1)


@pytest.fixture(scope="module")
def tasks():
    return [task for chapter in exercises.CHAPTERS for task in exercises.load(chapter, 7).values()]


@pytest.mark.parametrize("spoil", [near, far, tiny])
def test_a_random_wrong_answer_is_hardly_ever_given_a_cause(tasks, spoil):
    rng, alarms = np.random.default_rng(1), []
    for task in tasks:
        right = task.answers
        names = [name for name, asked in task._asks.items() if asked.kind != "whole"]
        for k in range(TRIES * bool(names)):
            name = names[k % len(names)]
            asked = task._asks[name]
            value = spoil(rng, right[name], asked.tolerance)
            if k % 2:  # typed by hand, with one digit more than the tolerance
                value = float(asked.digits(value, 1)) or value
            alone = k % 4 < 2  # the hardest case: no other answer can contradict a cause
            reply = task.check(**({} if alone else right) | {name: value})
            if not asked.matches(value, right[name]):
                alarms.append(bool(reply.slips))
    print(f"\n{spoil.__name__}: {sum(alarms)} of {len(alarms)}, {np.mean(alarms):.2%}")
    assert len(alarms) > 2000
    assert np.mean(alarms) <= 0.01


def test_zero_is_not_the_right_value_in_another_unit_or_divided_by_a_power_of_ten(tasks):
    for task in tasks:
        zeros = dict.fromkeys(task._numbers_asked(), 0)
        for slip in task.check(**zeros).slips if zeros else ():
            assert "divided by 10" not in slip and "would be right in" not in slip, task.name


def test_zero_does_not_share_the_power_of_ten_of_another_answer():
    task = exercises.load("sphere")["triangle"]
    reply = task.check(excess=task.answers["excess"] / 1e10, error=0)
    assert reply.slips == ("excess is the right value divided by 10 000 000 000.",)
