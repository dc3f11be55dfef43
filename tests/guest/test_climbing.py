from tracegrade.guest.climbing import Climb
from tracegrade.model.forecast import forecast
from tracegrade.model.protocol import Request
from tracegrade.model.shapes import Shape


def climbed(cost, fuel, sizes=(4, 8, 16, 32, 64), **fields):
    calls, climb = [], Climb(Request("", Shape("f"), ladder_fuel=fuel, **fields))
    for n in sizes:
        if (limit := climb.fuel_for(n)) is None:
            break
        calls.append((n, limit))
        climb.add(n, cost(n))
    return calls


def test_each_rung_gets_the_fuel_that_is_left():
    assert climbed(lambda n: n, 200) == [(4, 200), (8, 196), (16, 188), (32, 172), (64, 140)]


def test_a_rung_that_cannot_finish_is_not_started():
    assert [n for n, _ in climbed(lambda n: n * n, 2000)] == [4, 8, 16, 32]


def test_what_the_first_rung_takes_is_free_if_it_is_large():
    calls = climbed(lambda n: 10**6 + n, 200, fixed_fuel=None)
    assert calls[1:] == [(8, 1_000_204), (16, 1_000_200), (32, 1_000_188), (64, 1_000_160)]


def test_a_pause_changes_nothing():
    def cost(n):
        return 5000 + n * n

    whole = climbed(cost, 2000, fixed_fuel=None)
    before = tuple((n, cost(n)) for n in (4, 8, 16))
    assert climbed(cost, 2000, (32, 64), fixed_fuel=None, climbed=before) == whole[3:]


def test_calls_that_use_no_fuel_reach_the_top():
    assert len(climbed(lambda n: 0, 10)) == 5


def test_a_long_jump_is_not_taken_when_a_quadratic_term_is_coming_through():
    spent = [(n, 100 * n + n * n) for n in (16, 32, 64)]
    assert forecast(spent, 1024) == 100 * 1024 + 1024 * 1024
