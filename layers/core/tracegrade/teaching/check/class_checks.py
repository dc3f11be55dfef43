"""Faults of a bundle that only a class shows: many of its programs fail in one way.

Students share their mistakes too, so "many" depends on how likely a way of failing is to be theirs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Final, TypeVar

from tracegrade.authoring.assignment import MIN_MAX_SIZE
from tracegrade.bundle.files import ASSIGNMENT, GIVEN
from tracegrade.bundle.homework import exercises_of, path_from_root
from tracegrade.bundle.option_lines import option_line
from tracegrade.bundle.prepared import Bundle, Exercise
from tracegrade.model.showing import shorten, show
from tracegrade.syntax.definitions import folded, is_among, names_a_class
from tracegrade.teaching.check.findings import Finding, describe_input, place_of_test
from tracegrade.teaching.check.leniencies import LENIENCIES
from tracegrade.teaching.check.supplied_names import prelude_for
from tracegrade.teaching.check.symptoms import Kind, Symptom

# Two programs may be one student's, or a copy.
_FEWEST: Final = 3
# For a failure that a student who had run the program would have met and mended, or that none of
# the tests could have shown.
_SOME: Final = 0.03
# For a failure that is a usual slip, but also what a statement's silence leads to.
# It must be that of a third of the class, or of two thirds of those who fail: real slips vary.
_MANY: Final = 1 / 3
# For a wrong answer. Only a class that outvotes the reference casts doubt on it.
_MOST: Final = 0.5
# A program that fails on a worst case up to this size has a bug, or an input that is not allowed.
_SMALL: Final = 8
_MAX_QUOTED: Final = 80

Value = TypeVar("Value")


@dataclass(frozen=True)
class _Class:
    """The programs that were handed in, as one exercise sees them."""

    bundle: Exercise
    symptoms: Sequence[Symptom]
    unreadable: Sequence[Symptom]
    """The files in which no program was found. Only `_files` counts them."""
    asked_for: frozenset[str]
    """What this exercise and the homework's others want defined."""

    def having(self, kind: Kind) -> list[Symptom]:
        return [symptom for symptom in self.symptoms if symptom.kind == kind]

    def reaching(self, test: int) -> list[Symptom]:
        """Those that pass all the tests before this one."""
        return [symptom for symptom in self.symptoms if symptom.test >= test]

    def is_marked_by(self, some: Sequence[Symptom], among: Sequence[Symptom]) -> bool:
        """Whether a usual slip is too frequent here to be one."""
        failing = [symptom for symptom in self.symptoms if symptom.kind != "none"]
        stands_out = _are(_SOME, some, among) and _are(1 - _MANY, some, failing)
        return stands_out or _are(_MANY, some, among)

    def place(self, *options: str) -> tuple[str, int]:
        """Where the first of these options is written, or else where a new one can go."""
        lines = (option_line(self.bundle.files[ASSIGNMENT], o) for o in (*options, "reference"))
        return ASSIGNMENT, next(filter(None, lines), 0)


def check_class(bundle: Bundle, programs: Sequence[Sequence[Symptom]]) -> tuple[Finding, ...]:
    """`programs` has what `symptoms_of` gave for each file."""
    exercises = exercises_of(bundle)
    asked_for = frozenset(name for exercise in exercises for name in exercise.shape.names)
    findings = []
    for index, exercise in enumerate(exercises):
        symptoms = [each[index] for each in programs if each[index].kind != "unreadable"]
        unreadable = [each[index] for each in programs if each[index].kind == "unreadable"]
        for check in (_files, _names, _parameters, _supplies, _forms, _worst_cases, _tests):
            for finding in check(_Class(exercise, symptoms, unreadable, asked_for)):
                file = path_from_root(finding.file, exercise.part, bundle.files)
                findings.append(replace(finding, file=file))
    return tuple(findings)


def _files(group: _Class) -> Iterator[Finding]:
    files = [*group.symptoms, *group.unreadable]
    for reason, refused in _by_subject(group.unreadable).items():
        if _are(_MOST, refused, files):
            yield _warn(
                group.place("function", "driver", "script"),
                f"{len(refused):,} of the {len(files):,} files are refused for one reason: "
                f'"{reason}." Check that the statement and the bundle ask for the same thing.',
                refused,
            )


def _names(group: _Class) -> Iterator[Finding]:
    for wanted, lacking in _by_subject(group.having("name")).items():
        used = _name_in_place_of(wanted, lacking, group)
        using = [symptom for symptom in lacking if is_among(used, symptom.defines)]
        if group.bundle.function:
            place, change = group.place("function"), f'write function="{used}"'
            change += ", and rename the reference" if group.bundle.reference.is_a_file else ""
        else:
            place = group.bundle.driver_file, lacking[0].driver_line
            change = f"use `{used}` in the driver and the reference"
        if _are(_SOME, using, group.symptoms) and _are(_MOST, using, lacking):
            yield _warn(
                place,
                f"{_count(using, group.symptoms)} define `{used}`, and not `{wanted}`. "
                f"If that is the statement's name, {change}.",
                using,
            )
        elif _are(_MOST, lacking, group.symptoms):
            yield _warn(
                place,
                f"{_count(lacking, group.symptoms)} do not define `{wanted}`, and agree on no "
                "other name. Check that the statement asks for it. For programs that read and "
                "print, use script=True.",
                lacking,
            )


def _name_in_place_of(wanted: str, lacking: Sequence[Symptom], group: _Class) -> str:
    """A name that is as usual beside the wanted one is a helper's, from a starter file."""
    others = [symptom for symptom in group.symptoms if is_among(wanted, symptom.defines)]
    helpers = Counter(name for symptom in others for name in symptom.defines)
    votes = Counter(
        name
        for symptom in lacking
        for name in sorted(symptom.names)
        if not is_among(name, group.asked_for) and helpers[name] <= _MOST * len(others)
    )

    def merit(name: str) -> tuple[int, float]:
        return votes[name], SequenceMatcher(None, folded(name), folded(wanted)).ratio()

    return max(votes, key=merit, default="")


def _parameters(group: _Class) -> Iterator[Finding]:
    if group.is_marked_by(unfit := group.having("parameters"), group.symptoms):
        usual = shorten(_commonest(symptom.subject for symptom in unfit), _MAX_QUOTED)
        yield _warn(
            group.place("tests"),
            f"{_count(unfit, group.symptoms)} cannot take the tests' arguments. Most often they "
            f"are written as `{group.bundle.function}({usual})`. If the statement says so, give "
            "the tests and the reference those parameters.",
            unfit,
        )


def _supplies(group: _Class) -> Iterator[Finding]:
    """What the platform or the course gave the students, and the bundle does not."""
    place = group.place("prelude")
    if _are(_SOME, lacking := group.having("import"), group.symptoms):
        usual = _commonest(symptom.subject for symptom in lacking)
        prelude = prelude_for({name for symptom in lacking for name in symptom.names})
        change = (
            f"add {prelude!r} to prelude=" if group.bundle.prelude else f"add prelude={prelude!r}"
        )
        yield _warn(
            place,
            f"{_count(lacking, group.symptoms)} use a name such as `{usual}` "
            f"without importing it. If their platform supplies it, {change}.",
            lacking,
        )
    for name, lacking in _by_subject(group.having("undefined")).items():
        # Students mistype the same variables, but seldom the same class or constant.
        is_unusual = names_a_class(name) and _are(_SOME, lacking, group.symptoms)
        if is_unusual or group.is_marked_by(lacking, group.symptoms):
            yield _warn(
                place,
                f"{_count(lacking, group.symptoms)} need `{name}`, and do not define it. "
                "If their platform or starter code supplies it, define it in prelude=.",
                lacking,
            )
    for name, lacking in _by_subject(group.having("package")).items():
        if _are(_SOME, lacking, group.symptoms):
            yield _warn(
                place,
                f"{_count(lacking, group.symptoms)} need the module `{name}`, which is not "
                f"available. If it is the course's own, add it as {GIVEN}/{name}.py. If not, say "
                "in the statement that only the standard library may be used.",
                lacking,
            )


def _forms(group: _Class) -> Iterator[Finding]:
    differing, called = group.having("form"), group.reaching(0)
    if group.is_marked_by(differing, called):
        votes = Counter(symptom.subject for symptom in differing)
        enough = min(_FEWEST, max(votes.values()))
        loosest = [leniency for leniency in LENIENCIES if votes[leniency.source] >= enough][-1]
        option = group.bundle.judge.option
        change = f"make {option}= accept it" if option else f"add compare={loosest.source}"
        if "keys." in change:
            change += ", with `from tracegrade import keys`"
        yield _warn(
            group.place("compare", "check"),
            f"{_count(differing, called)} give the right answer but {loosest.difference}. "
            f"If the statement allows that, {change}.",
            differing,
        )


def _worst_cases(group: _Class) -> Iterator[Finding]:
    bundle = group.bundle
    passing = group.reaching(len(bundle.tests) + len(bundle.inputs))
    for index, (case, baseline) in enumerate(
        zip(bundle.worst_cases, bundle.baselines, strict=True)
    ):
        place = ASSIGNMENT, option_line(bundle.files[ASSIGNMENT], "worst_case", index)
        failing = [symptom for symptom in group.having("ladder") if symptom.subject == case.name]
        failing.sort(key=lambda symptom: symptom.size)
        large = [symptom for symptom in failing if symptom.size > _SMALL]
        # Within a limit that the teacher has declared, a failure is more likely the program's.
        is_unlimited = not bundle.max_size and _are(_SOME, large, passing)
        if is_unlimited or group.is_marked_by(large, passing):
            first = large[0].size
            below = max((n for n, _ in baseline.ladder if n < first), default=MIN_MAX_SIZE)
            yield _warn(
                group.place("max_size") if bundle.max_size else place,
                f"{_count(large, passing)} that pass the tests fail only on large inputs of "
                f"{case.name}, starting at n = {first:,}. If the statement allows none so large, "
                f"write its limit as max_size=: with max_size={below}, no such input is run. "
                "Otherwise check that they keep the statement's other promises.",
                large,
            )
        if group.is_marked_by(small := failing[: len(failing) - len(large)], passing):
            size = _commonest(symptom.size for symptom in small)
            yield _warn(
                place,
                f"{_count(small, passing)} that pass the tests fail on a small input of "
                f"{case.name}, such as {describe_input(bundle, baseline.inputs[size])}. "
                "Make it keep the statement's promises. If it does, add that input to the tests.",
                small,
            )


def _tests(group: _Class) -> Iterator[Finding]:
    bundle = group.bundle
    for index, case in enumerate((*bundle.tests, *bundle.inputs)):
        reaching = group.reaching(index)
        failing = [symptom for symptom in reaching if symptom.test == index]
        call = describe_input(bundle, case.arguments)
        place = place_of_test(bundle, index) if index < len(bundle.tests) else group.place("inputs")
        stuck = [symptom for symptom in failing if symptom.kind == "fuel"]
        if index and _are(_SOME, stuck, reaching):
            yield _warn(
                place,
                f"{_count(stuck, reaching)} that reach the test {call} run out of fuel on it, and "
                "may only be slow. Use a smaller one: worst_case supplies the large inputs.",
                stuck,
            )
        answers = [symptom for symptom in failing if symptom.kind == "answer"]
        for answer, agreeing in _by_subject(answers).items():
            if _are(_MOST, agreeing, reaching):
                yield _warn(
                    place,
                    f"{_count(agreeing, reaching)} that reach the test {call} {answer}, where the "
                    f"reference's answer is {show(case.expected)}. Check the reference against "
                    "the statement. If that leaves the answer open, remove the test, or accept "
                    "each right answer with check=.",
                    agreeing,
                )


def _are(share: float, some: Sequence[Symptom], among: Sequence[Symptom]) -> bool:
    return len(some) >= _FEWEST and len(some) > share * len(among)


def _by_subject(symptoms: Iterable[Symptom]) -> dict[str, list[Symptom]]:
    groups = defaultdict(list)
    for symptom in symptoms:
        groups[symptom.subject].append(symptom)
    return groups


def _commonest(values: Iterable[Value]) -> Value:
    return Counter(values).most_common(1)[0][0]


def _count(some: Sequence[Symptom], among: Sequence[Symptom]) -> str:
    return f"{len(some):,} of the {len(among):,} programs"


def _warn(place: tuple[str, int], message: str, programs: Sequence[Symptom]) -> Finding:
    return Finding("warning", *place, f"{message} One of them is {programs[0].file}.")
