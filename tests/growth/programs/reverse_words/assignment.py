from tracegrade import Assignment


def reference(text):
    return " ".join(reversed(text.split()))


def worst_case(n, rng):
    return (" ".join("".join(rng.choices("abcdefgh", k=4)) for _ in range(n)),)


assignment = Assignment(
    function="reverse_words",
    reference=reference,
    tests=[("a b c",), ("word",)],
    worst_case=worst_case,
)
