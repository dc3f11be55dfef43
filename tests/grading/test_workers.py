import itertools
import os
import signal
import sys
import time
from contextlib import suppress

import pytest

from tracegrade.grading import workers
from tracegrade.grading.workers import Fault, map_in_order
from tracegrade.model.exceptions import RunnerError


def gone(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return True
    return False


def test_values_come_in_order_from_several_workers_that_then_end():
    def work(n):
        time.sleep(0.05 * (n == 0))
        return n, os.getpid()

    numbers, pids = zip(*map_in_order(work, range(50), 3), strict=True)
    assert numbers == tuple(range(50))
    assert len(set(pids)) == 3
    assert all(map(gone, pids))


@pytest.mark.parametrize(("items", "jobs"), [([1], 4), ([1, 2], 1)])
def test_one_item_or_one_job_needs_no_worker(items, jobs):
    assert set(map_in_order(lambda _: os.getpid(), items, jobs)) == {os.getpid()}


def test_a_dead_worker_costs_only_the_item_that_kills_it_every_time(tmp_path):
    def work(n):
        if n == 2 or (n == 4 and not (tmp_path / "died").exists()):
            (tmp_path / ("died" if n == 4 else "other")).touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return n

    values = list(map_in_order(work, range(7), 2))
    assert values == [0, 1, Fault(2, "Its worker process died."), 3, 4, 5, 6]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_exception_costs_only_its_item(jobs):
    first, second, third = map_in_order(lambda n: 6 // n, [1, 0, 2], jobs)
    assert (first, second.item, third) == (6, 0, 3)
    assert "ZeroDivisionError" in second.reason


def test_a_failed_runner_is_tried_again():
    attempts = itertools.count()

    def work(n):
        if next(attempts) == 0:
            raise RunnerError("lost")
        return n

    assert list(map_in_order(work, [7])) == [7]


def test_workers_run_only_so_far_ahead_of_a_slow_item(monkeypatch):
    monkeypatch.setattr(workers, "WINDOW", 10)
    items = itertools.count()
    values = map_in_order(lambda n: time.sleep(0.3 * (n == 0)), items, 2)
    next(values)
    values.close()
    assert next(items) <= 13


def test_closing_early_ends_busy_workers():
    def work(n):
        if n >= 2:
            signal.pause()
        return os.getpid()

    values = map_in_order(work, range(9), 2)
    pids = [next(values), next(values)]
    values.close()
    assert all(map(gone, pids))


def close_while_busy(busy):
    """Closes a pool once two workers are in `busy(ready)` and have called `ready`. Their ids."""
    reader, writer = os.pipe()

    def work(n):
        return busy(lambda: os.write(writer, b"%10d" % os.getpid())) if n else n

    with open(reader, "rb") as announced, open(writer, "wb"):
        values = map_in_order(work, range(9), 2)
        next(values)
        pids = [int(announced.read(10)) for _ in range(2)]
        values.close()
    return pids


@pytest.mark.parametrize("how", ["blocks", "swallows"])
def test_a_worker_that_misses_the_signal_is_ended_anyway(how, monkeypatch):
    def busy(ready):
        if how == "blocks":
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
        with suppress(KeyboardInterrupt):
            ready()
            signal.pause()
        signal.pause()

    monkeypatch.setattr(workers, "GRACE_SECONDS", 0.1)
    assert all(map(gone, close_while_busy(busy)))


def test_a_busy_worker_may_tidy_up_before_it_ends(tmp_path, monkeypatch):
    def busy(ready):
        try:
            ready()
            while True:
                time.sleep(0.01)
        finally:
            time.sleep(0.05)
            (tmp_path / str(os.getpid())).touch()

    monkeypatch.setattr(workers, "GRACE_SECONDS", 60)
    assert set(close_while_busy(busy)) == {int(path.name) for path in tmp_path.iterdir()}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux says where a process may run")
@pytest.mark.parametrize("spare_jobs", [0, 1])
def test_workers_get_a_processor_each_only_if_there_is_one_for_each(spare_jobs):
    every = os.sched_getaffinity(0)
    jobs = len(every) + spare_jobs
    given = list(map_in_order(lambda _: os.sched_getaffinity(0), range(jobs), jobs))
    assert sorted(given, key=min) == (
        [every] * jobs if spare_jobs else [{p} for p in sorted(every)]
    )
    assert os.sched_getaffinity(0) == every
