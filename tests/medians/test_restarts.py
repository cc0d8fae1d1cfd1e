from dcjilp.ancestry.search.tuning import (
    AGREEMENTS,
    FIRST_RESTART_SWEEPS,
    IDLE_RESTARTS,
    MOST_RESTART_SWEEPS,
)
from dcjilp.medians.restarts import Restarts


def rounds_until_stalled(plan, scores):
    rounds = 0
    while not plan.stalled:
        plan.record(10, scores, 10)
        rounds += 1
    return rounds


def test_agreeing_restarts_stay_short_and_stop_soon():
    plan = Restarts(100, plain=False)
    assert rounds_until_stalled(plan, [10]) == AGREEMENTS
    assert plan.plan(1)[0].sweeps == FIRST_RESTART_SWEEPS


def test_worse_restarts_grow_before_the_search_gives_up():
    assert rounds_until_stalled(Restarts(100, plain=False), [11]) == IDLE_RESTARTS
    many_threads = Restarts(100, plain=False)
    assert rounds_until_stalled(many_threads, [11] * 64) > 1
    assert many_threads.plan(1)[0].sweeps == MOST_RESTART_SWEEPS


def test_an_improvement_starts_the_count_again():
    plan = Restarts(100, plain=False)
    plan.record(11, [11] * (AGREEMENTS - 1), 11)
    plan.record(11, [10], 10)
    assert rounds_until_stalled(plan, [10]) == AGREEMENTS


def test_only_a_plain_problem_always_stays_shrunk():
    assert [restart.shrunk for restart in Restarts(100, plain=True).plan(2)] == [True, True]
    assert [restart.shrunk for restart in Restarts(100, plain=False).plan(2)] == [True, False]
