"""Counting the reference's work, in the same way as a submission's."""

from collections.abc import Mapping
from dataclasses import replace

from tracegrade.bundle.definition import TINY_RUNG, Definition, WorstCase
from tracegrade.bundle.reference_faults import reference_fault
from tracegrade.growth.baseline import Baseline, make_baseline
from tracegrade.growth.fixed_work import fixed_fuel, order_of_table, without_fixed_work
from tracegrade.growth.planning import reference_is_measured
from tracegrade.growth.profile import completed, fit_profile
from tracegrade.growth.thresholds import MIN_POINTS, REFERENCE_FUELS
from tracegrade.model.exceptions import BundleError, RunnerError
from tracegrade.model.protocol import EXCEPTIONS, Failure, Measurement, Reply
from tracegrade.model.wire import encode
from tracegrade.sandbox.host.asking import ask
from tracegrade.sandbox.host.runner import default_sandbox


def measure_reference(
    name: str, definition: Definition, files: Mapping[str, bytes]
) -> tuple[Baseline, ...]:
    """This always uses a local sandbox: the students' runner must never see the reference."""
    return tuple(_baseline(name, definition, files, case) for case in definition.worst_cases)


def _baseline(
    name: str, definition: Definition, files: Mapping[str, bytes], worst_case: WorstCase
) -> Baseline:
    encoded = {n: encode(arguments) for n, arguments in worst_case.ladder.items()}
    request = definition.reference_request()
    made: list[Measurement] = []
    rungs: list[Measurement] = []
    pending, fuels = list(encoded), list(REFERENCE_FUELS)
    while pending and fuels and not _is_enough(rungs):
        sizes = pending[: MIN_POINTS + 1] if rungs else pending
        ladder = tuple((n, encoded[n]) for n in sizes)
        fixed = fixed_fuel(request, made)
        reply = ask(
            default_sandbox(),
            replace(request, ladder=ladder, ladder_fuel=fuels[0], fixed_fuel=fixed),
        )
        done = completed(reply.measurements)
        made += done
        rungs = made if definition.function else without_fixed_work(made)
        del pending[: len(done)]
        failure = reply.failure or next(
            (m.outcome.failure for m in reply.measurements if m.outcome.failure), None
        )
        if failure is None or failure.kind == "budget":
            del fuels[0]
        elif failure.kind in ("recursion", "memory") or _is_enough(rungs):
            break
        elif failure.kind == "time":
            raise RunnerError(f"Counting the reference of {name} timed out.")
        elif not definition.reference.is_a_file:
            raise _uncountable(definition, worst_case, failure, reply)
        elif not made and _is_outside_the_problem(failure, pending):
            del pending[0]
        else:
            on = f" on {worst_case.name}({pending[0]}, rng)"
            raise reference_fault(definition, files, failure, reply.stopped, on)
    if fit_profile(rungs) is None:
        raise BundleError(
            f"The reference finishes on too few of {worst_case.name}'s sizes to measure its "
            f"growth. Make {worst_case.name}(n, rng) return smaller inputs for a small n.",
            definition.reference.file,
        )
    baseline = make_baseline(worst_case.ladder, encoded, rungs)
    table = order_of_table(made[0], rungs[0], definition.max_size)
    return replace(baseline, bar=max(baseline.bar, table))


def _is_enough(rungs: list[Measurement]) -> bool:
    profile = fit_profile(rungs)
    return profile is not None and reference_is_measured(profile)


def _is_outside_the_problem(failure: Failure, pending: list[int]) -> bool:
    is_raised = failure.kind in EXCEPTIONS or failure.kind == "input"
    return is_raised and pending[0] <= TINY_RUNG and len(pending) > 1


def _uncountable(
    definition: Definition, worst_case: WorstCase, failure: Failure, reply: Reply
) -> BundleError:
    cause = reply.stopped[0] if reply.stopped else failure
    when = f" on {worst_case.name}({reply.measurements[-1].n}, rng)" if reply.measurements else ""
    what = ": ".join(filter(None, (cause.name or cause.kind, cause.detail)))
    return BundleError(
        f"The reference's work could not be counted{when} ({what}). It runs in the sandbox like "
        "a student's program, so it may use only the bundle's code and the standard library, "
        "and it must accept whatever worst_case returns.",
        *definition.reference.place(cause.line),
    )
