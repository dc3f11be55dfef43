from string import ascii_lowercase

from tracegrade import Assignment


def worst_case(n, rng):
    """Most words differ, so one search for each different word is slow too."""
    words = ["".join(rng.choices(ascii_lowercase, k=5)) for _ in range(n - n // 4)]
    words += rng.choices(words, k=n // 4)
    rng.shuffle(words)
    return (" ".join(words),)


assignment = Assignment(
    function="word_counts",
    reference="solution.py",
    tests=[
        ("to be or not to be",),
        ("The cat, the hat.",),
        ("a man and an ant",),
        ("no no no",),
        ("well-known,\nwell  kept",),
        ("alone",),
        ("?!",),
        ("",),
    ],
    inputs=[("red fox ran far red hen ran off red sky",)],
    worst_case=worst_case,
)
