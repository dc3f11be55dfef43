"""Naming a program's strategy from examples of each.

A strategy's *key traits* are those that its examples have and its rivals lack. Its rivals are the
other strategies, and the reference unless that is of this very strategy. What all of them do, such
as walking over the input, then counts for next to nothing.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Final, Literal

from tracegrade.likeness.behaviour import NOTHING, SAY, Behaviour, likeness
from tracegrade.likeness.traits import Key, Trait
from tracegrade.model.freezing import frozen
from tracegrade.model.result import Verdict

MIN_FIT: Final = 0.52
"""Below this the evidence is thin: the program may well have a strategy that has no examples."""
MIN_LEAD: Final = 0.01
"""Over the next best strategy. With less, the evidence is split."""

# A trait that a rival has too, beside a key trait's 1.
_SHARED: Final = 0.05
# A fit is mostly likeness to the nearest example, since a strategy's examples are meant to vary.
_NEAREST, _AVERAGE, _ESSENTIALS = 0.5, 0.2, 0.3
# A reference that fits this well is taken to be of the strategy.
_REFERENCE_FIT: Final = 0.6
# A strategy that the verdict rules out, but that fits this much better, is the program's own.
_CLEAR_LEAD: Final = 0.1
_MAX_LINES: Final = 4
# Beside the line that has most of the key traits.
_AUDIBLE: Final = 0.25

Outcome = Literal["named", "thin", "split", "other verdict", "written"]


@frozen
class Example:
    file: str
    verdict: Verdict
    behaviour: Behaviour


@frozen
class Fit:
    """How well a program fits one strategy, from 0 to 1."""

    strategy: str
    score: float
    nearest: str
    """The file of the example that is most like the program."""

    @property
    def shown(self) -> str:
        """Rounded down, so that a fit below MIN_FIT never seems to reach it."""
        return f"{int(self.score * 100 + 1e-9) / 100:.2f}"


@frozen
class Naming:
    outcome: Outcome
    fits: tuple[Fit, ...]
    """The one that `outcome` is about, and then the others, best first."""

    @property
    def strategy(self) -> str | None:
        return self.fits[0].strategy if self.outcome == "named" else None


class Contrast:
    """A bundle's strategies by example, each held against the others.

    The strategies in `written` have specs, which alone can name them. Their examples compete all
    the same, or a program that a spec just misses would get the name of another strategy.
    """

    def __init__(
        self,
        examples: Mapping[str, Sequence[Example]],
        reference: Behaviour | None,
        written: frozenset[str] = frozenset(),
    ) -> None:
        self.written = written
        self.examples = {name: tuple(own) for name, own in examples.items() if own}
        self.reference = reference
        self._portraits: dict[str, _Portrait] = {}
        for name, own in self.examples.items():
            others = (theirs for other, theirs in self.examples.items() if other != name)
            rivals = [example.behaviour for theirs in others for example in theirs]
            portrait = _Portrait(name, own, rivals)
            if reference and portrait.fit(reference).score < _REFERENCE_FIT:
                portrait = _Portrait(name, own, [*rivals, reference])
            self._portraits[name] = portrait

    def with_examples(self, examples: Mapping[str, Sequence[Example]]) -> "Contrast":
        """These are added, or take the place of their strategies' own."""
        return Contrast({**self.examples, **examples}, self.reference, self.written)

    def name(self, behaviour: Behaviour, verdict: Verdict) -> Naming:
        fits = [portrait.fit(behaviour) for portrait in self._portraits.values()]
        fits.sort(key=lambda fit: -fit.score)
        if not fits or fits[0].score < MIN_FIT:
            return Naming("thin", tuple(fits))
        allowed = [fit for fit in fits if self.allows(fit.strategy, verdict)]
        if not allowed or allowed[0].score < max(MIN_FIT, fits[0].score - _CLEAR_LEAD):
            return Naming("other verdict", tuple(fits))
        best, *rest = allowed
        is_split = rest and best.score - rest[0].score < MIN_LEAD
        others = (fit for fit in fits if fit is not best)
        outcome: Outcome = "written" if best.strategy in self.written else "named"
        return Naming("split" if is_split else outcome, (best, *others))

    def allows(self, strategy: str, verdict: Verdict) -> bool:
        return any(example.verdict == verdict for example in self.examples[strategy])

    def leaders(self, naming: Naming, verdict: Verdict) -> list[str]:
        """The strategy that fits best, or those between which the evidence is split."""
        if naming.outcome in ("thin", "other verdict"):
            return []
        close = (fit for fit in naming.fits if naming.fits[0].score - fit.score < MIN_LEAD)
        return [fit.strategy for fit in close if self.allows(fit.strategy, verdict)]

    def key_lines(self, strategy: str, traits: Iterable[Trait], lines: Sequence[int]) -> list[int]:
        """The few lines that speak most for the strategy. `lines` has each location's."""
        weights: dict[int, float] = defaultdict(float)
        for trait, weight in self.key_traits(strategy, traits):
            if line := lines[trait.location]:
                weights[line] += weight
        loudest = sorted(weights, key=lambda line: -weights[line])[:_MAX_LINES]
        return sorted(line for line in loudest if weights[line] >= _AUDIBLE * weights[loudest[0]])

    def key_traits(self, strategy: str, traits: Iterable[Trait]) -> list[tuple[Trait, float]]:
        """Those of a program's traits that speak for the strategy, and how loudly each does."""
        return self._portraits[strategy].weigh(list(traits))


class _Portrait:
    """One strategy beside its rivals."""

    def __init__(self, name: str, own: Sequence[Example], rivals: Sequence[Behaviour]) -> None:
        self._name = name
        self._examples = own
        views = [*zip(*(example.behaviour.views for example in own), strict=True)]
        self._shared = [
            NOTHING.union(*held) & NOTHING.union(*(rival.views[index] for rival in rivals))
            for index, held in enumerate(views)
        ]
        self._essentials = [frozenset.intersection(*held) for held in views]
        self._weights = [self._weights_of(example.behaviour.views) for example in own]

    def fit(self, behaviour: Behaviour) -> Fit:
        ours = self._weights_of(behaviour.views)
        commons = (self._common(behaviour, example.behaviour.views) for example in self._examples)
        scores = [
            likeness(zip(both, ours, theirs, strict=True))
            for both, theirs in zip(commons, self._weights, strict=True)
        ]
        best, mean = max(scores), sum(scores) / len(scores)
        score = _NEAREST * best + _AVERAGE * mean + _ESSENTIALS * self._essential_share(behaviour)
        return Fit(self._name, score, self._examples[scores.index(best)].file)

    def weigh(self, traits: list[Trait]) -> list[tuple[Trait, float]]:
        weighed = []
        for index, (view, say) in enumerate(SAY.items()):
            ours = [trait for trait in traits if trait.view == view]
            for trait in ours:
                having = sum(trait.key in e.behaviour.views[index] for e in self._examples)
                weight = _SHARED if trait.key in self._shared[index] else 1
                if having:
                    weighed.append((trait, weight * having / len(self._examples) * say / len(ours)))
        return sorted(weighed, key=lambda pair: -pair[1])

    def _essential_share(self, behaviour: Behaviour) -> float:
        """Of what every one of the examples does."""
        has, needs = self._common(behaviour, self._essentials), self._weights_of(self._essentials)
        shares = [
            (say, had / needed)
            for say, had, needed in zip(SAY.values(), has, needs, strict=True)
            if needed
        ]
        return sum(say * share for say, share in shares) / (sum(say for say, _ in shares) or 1)

    def _common(self, behaviour: Behaviour, views: Sequence[frozenset[Key]]) -> list[float]:
        return self._weights_of(map(frozenset.intersection, behaviour.views, views))

    def _weights_of(self, views: Iterable[frozenset[Key]]) -> list[float]:
        return [
            len(keys - shared) + _SHARED * len(keys & shared)
            for keys, shared in zip(views, self._shared, strict=True)
        ]
