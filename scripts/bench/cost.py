"""On paper: the cost of 1,000 uploads on AWS, and the time to drain a burst.

Run `make build`, then `python -m scripts.bench.cost`. Times come from the emulator and requests are
counted on the local stack. docs/capacity.md gives the sources of the prices and quotas.
"""

import argparse
import math
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import mean

from scripts.bench.emulator import Times, measure_times
from tests.cloud.deployment import FAST, SLOW, WRONG, Deployment, anagram
from tests.cloud.interception import REQUEST_FAULTS, Interceptor
from tracegrade.cloud.local.provisioning import read_template
from tracegrade.cloud.local.server import LocalStack, local_stack
from tracegrade.cloud.readiness import DEFAULT_GRADERS, TENANTS_PER_CONCURRENCY, USUAL_QUOTA
from tracegrade.cloud.retrying import LONGEST_PAUSE_SECONDS

# US dollars in us-east-1, on x86, with no free tier.
GB_SECOND = 0.0000166667
TENANT_GB = 0.000166667
INVOCATION = 0.20e-6
S3_PUT, S3_GET = 5e-6, 0.4e-6
WRITE_UNIT, READ_UNIT = 0.625e-6, 0.125e-6
SQS_REQUEST, SNS_PUBLISH = 0.40e-6, 0.50e-6
LOG_GB = 0.50

GRADERS_ADDED_PER_SECOND = 300 / 60
NEW_ENVIRONMENTS_PER_SECOND = 1000 / 10
NEW_TABLE_UNITS_PER_SECOND = 4000
INDEX_KEY_UNITS_PER_SECOND = 1000
MEGABYTES_PER_CORE = 1769

TEMPLATE = read_template()
GRADER_MB, RUNNER_MB, INDEXES = (
    TEMPLATE["Resources"][name]["Properties"][setting]
    for name, setting in (
        ("GraderFunction", "MemorySize"),
        ("RunnerFunction", "MemorySize"),
        ("ResultTable", "GlobalSecondaryIndexes"),
    )
)
RUNNER_SLOWDOWN = max(MEGABYTES_PER_CORE / RUNNER_MB, 1)
"""Lambda gives a function processor time in proportion to its memory."""
MEAN_PAUSE_SECONDS = 0.75 * LONGEST_PAUSE_SECONDS


@dataclass(frozen=True)
class Guess:
    """What AWS does not publish, in seconds."""

    boot: float
    """To create an environment, before Python starts."""
    idle: float
    """For which a student's idle environment is kept."""
    latency: float
    """What each of the grader's requests takes on top of moto's time."""


@dataclass(frozen=True)
class Delivery:
    """What a warm grader asks of the other services for one message."""

    requests: float
    table_units: float
    """Written to the table itself, without its indexes."""
    dollars: dict[str, float]


def count_deliveries(local: LocalStack) -> tuple[Delivery, Delivery]:
    """One that is graded, and one that is put off for want of a runner."""
    cloud = Deployment(local, Interceptor(local.port))
    cloud.course.push(anagram())
    cloud.submit()
    cloud.drain()
    programs = (FAST, SLOW, WRONG)
    for program in programs:
        cloud.submit(program)
    cloud.interceptor.arm("lambda.Invoke", REQUEST_FAULTS["throttled"], times=len(programs))
    put_off = _deliver(cloud)
    return _deliver(cloud), put_off


def _deliver(cloud: Deployment) -> Delivery:
    cloud.interceptor.requests.clear()
    messages = cloud.deliver()
    made = Counter(request.name for request in cloud.interceptor.requests)
    table_units = index_units = 0
    for item in (put["Item"] for put in cloud.interceptor.named("dynamodb.PutItem")):
        size = sum(len(name) + len(*value.values()) for name, value in item.items())
        # A result is paid for again when it is marked as published.
        table_units += math.ceil(size / 1024) * (2 if "result_json" in item else 1)
        index_units += len(INDEXES) if "listing" in item else 0
    reads = made["dynamodb.Query"] + made["dynamodb.GetItem"]
    # The entry, and about twice as much for the metrics and Lambda's own lines.
    logged = 3 * mean(map(len, cloud.log.getvalue().splitlines()[-messages:]))
    totals = {
        "S3": made["sns.Publish"] * S3_PUT
        + (made["s3.GetObject"] + made["s3.HeadObject"]) * S3_GET,
        "DynamoDB": (table_units + index_units) * WRITE_UNIT + reads * READ_UNIT,
        # A message is sent, received and deleted.
        "SQS and SNS": 3 * messages * SQS_REQUEST + made["sns.Publish"] * SNS_PUBLISH,
        "Logs": messages * logged / 2**30 * LOG_GB,
    }
    dollars = {name: total / messages for name, total in totals.items()}
    return Delivery(made.total() / messages, table_units / messages, dollars)


@dataclass(frozen=True, kw_only=True)
class Model:
    """Every upload is from a different student, so only a shared runner is ever warm."""

    times: Times
    graded: Delivery
    put_off: Delivery
    guess: Guess
    shared: bool
    graders: int

    @property
    def runner_seconds(self) -> float:
        start = 0 if self.shared else self.times.runner_start
        return (start + self.times.runner_warm) * RUNNER_SLOWDOWN

    @property
    def grader_seconds(self) -> float:
        """It waits for the runner, and is paid for meanwhile."""
        own = self._own_seconds(self.graded)
        return own + self.runner_seconds + (0 if self.shared else self.guess.boot)

    def costs(self) -> dict[str, float]:
        """For one upload."""
        runner = RUNNER_MB / 1024 * GB_SECOND * self.runner_seconds
        return {
            "A new runner for the student": 0 if self.shared else RUNNER_MB / 1024 * TENANT_GB,
            "Grader": _grader_dollars(self.grader_seconds),
            "Runner": runner + self.times.runner_calls * INVOCATION,
        } | self.graded.dollars

    def limits(self, uploads: int, quota: int) -> dict[str, float]:
        """The seconds to drain a burst that each limit alone would allow."""
        ramp = self.graders / GRADERS_ADDED_PER_SECOND / 2 + self._cold_seconds()
        found = {
            "MaximumGraders": uploads * self.grader_seconds / self.graders + ramp,
            "a new table's writes": uploads * self.graded.table_units / NEW_TABLE_UNITS_PER_SECOND,
            "one index key's writes": uploads / INDEX_KEY_UNITS_PER_SECOND,
        }
        if not self.shared:
            rounds = math.ceil(uploads / (TENANTS_PER_CONCURRENCY * quota)) - 1
            found["tenant environments"] = rounds * self.guess.idle
            found["scaling rate"] = uploads / NEW_ENVIRONMENTS_PER_SECOND
        return found

    def burst(self, uploads: int, quota: int) -> tuple[float, float, str]:
        """Seconds, dollars and the limit that decides."""
        limits = self.limits(uploads, quota)
        limit = max(limits, key=limits.__getitem__)
        dollars = uploads * sum(self.costs().values())
        dollars += self.graders * _grader_dollars(2 * self._cold_seconds())
        # The mean upload is held up for half of the time that throttling adds.
        held_up = (limits[limit] - limits["MaximumGraders"]) / 2
        each = sum(self.put_off.dollars.values()) + _grader_dollars(self._own_seconds(self.put_off))
        if held_up:
            dollars += uploads * math.ceil(held_up / MEAN_PAUSE_SECONDS) * each
        # The last to be put off may sit out a whole pause after there is room again.
        return limits[limit] + min(held_up, LONGEST_PAUSE_SECONDS), dollars, limit

    def _own_seconds(self, delivery: Delivery) -> float:
        times = self.times
        return times.grader_warm - times.runner_warm + delivery.requests * self.guess.latency

    def _cold_seconds(self) -> float:
        return self.times.grader_start + self.times.grader_first_upload + 2 * self.guess.boot


def _grader_dollars(seconds: float) -> float:
    return float(GRADER_MB / 1024 * GB_SECOND * seconds + INVOCATION)


def _span(values: Iterable[float], form: str) -> str:
    return " to ".join(dict.fromkeys(format(value, form) for value in sorted(values)))


def _report(models: Sequence[Model], uploads: int, quotas: Sequence[int]) -> None:
    costs = [model.costs() | {"Total": sum(model.costs().values())} for model in models]
    for name in costs[0]:
        print(f"  {name:<30}${_span((1000 * each[name] for each in costs), '.3f')}")
    each = _span((model.grader_seconds for model in models), ".2f")
    print(f"  {uploads:,} uploads at once, at {each} s each, with {models[0].graders} graders:")
    for quota in quotas:
        seconds, dollars, limits = zip(*(m.burst(uploads, quota) for m in models), strict=True)
        print(
            f"    quota {quota:>6,}: {_span((s / 60 for s in seconds), '.1f')} min, "
            f"${_span(dollars, '.2f')}, limited by {', or '.join(dict.fromkeys(limits))}"
        )


def main(argv: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--burst", type=int, default=100_000)
    parser.add_argument("--graders", type=int, default=200, help="for a last row, with sharing")
    for name, default, meaning in (
        ("--boot", (0.2, 1), "to create an environment"),
        ("--idle", (300, 900), "that an idle one is kept"),
        ("--latency", (0, 0.02), "that a request takes on top of moto's time"),
    ):
        text = f"seconds {meaning}: the least and the most"
        parser.add_argument(name, type=float, nargs=2, default=default, help=text)
    args = parser.parse_args(argv)
    guesses = [*map(Guess, args.boot, args.idle, args.latency)]
    with local_stack() as local:
        times = measure_times(local, rounds=3)
        graded, put_off = count_deliveries(local)
    for shared, graders, quotas in (
        (False, DEFAULT_GRADERS, (USUAL_QUOTA, 4000, 10_000)),
        (True, DEFAULT_GRADERS, (USUAL_QUOTA,)),
        (True, args.graders, (USUAL_QUOTA,)),
    ):
        print(f"1,000 uploads with Runners={'shared' if shared else 'per-student'}:")
        model = partial(Model, times=times, graded=graded, put_off=put_off, shared=shared)
        _report([model(guess=guess, graders=graders) for guess in guesses], args.burst, quotas)


if __name__ == "__main__":
    main(sys.argv[1:])
