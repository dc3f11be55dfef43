from collections import Counter

from tracegrade import Assignment


def reference(text):
    counts = Counter(text.split())
    return min(counts, key=lambda word: (-counts[word], word))


def worst_case(n, rng):
    return (" ".join(f"w{rng.randrange(n)}" for _ in range(n)),)


assignment = Assignment(
    function="top_word",
    reference=reference,
    tests=[("b a b",), ("x y",), ("a",)],
    worst_case=worst_case,
)
