from tracegrade.guest.climbing import climb
from tracegrade.model.forecast import forecast


def climbed(cost, fuel):
    calls = []

    def measure(n, arguments, limit):
        assert arguments == b"%d" % n
        calls.append((n, limit))
        return cost(n) if cost(n) <= limit else None

    climb(((n, b"%d" % n) for n in (4, 8, 16, 32, 64)), fuel, measure)
    return calls


def test_each_rung_gets_the_fuel_that_is_left():
    assert climbed(lambda n: n, 200) == [(4, 200), (8, 196), (16, 188), (32, 172), (64, 140)]


def test_a_rung_that_cannot_finish_is_not_started():
    assert [n for n, _ in climbed(lambda n: n * n, 2000)] == [4, 8, 16, 32]


def test_nothing_follows_a_failure():
    assert [n for n, _ in climbed(lambda n: 10**6 if n == 16 else 1, 2000)] == [4, 8, 16]


def test_calls_that_use_no_fuel_reach_the_top():
    assert len(climbed(lambda n: 0, 10)) == 5


def test_a_long_jump_is_not_taken_when_a_quadratic_term_is_coming_through():
    spent = [(n, 100 * n + n * n) for n in (16, 32, 64)]
    assert forecast(spent, 1024) == 100 * 1024 + 1024 * 1024
