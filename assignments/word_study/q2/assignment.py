from string import ascii_lowercase

from tracegrade import Assignment


def worst_case(n, rng):
    """The first quarter of the words come back at the end, so no search finds a repeat soon."""
    words = ["".join(rng.choices(ascii_lowercase, k=7)) for _ in range(n - n // 4)]
    return (" ".join(words + rng.sample(words[: n // 4], n // 4)),)


assignment = Assignment(
    function="closest_repeat",
    reference="solution.py",
    tests=[
        ("One fish, two fish, and one more",),
        ("up we go up up",),
        ("in and out in so so",),
        ("so so in and out in",),
        ("Stop! Stop.",),
        ("day after long dark day",),
        ("a man and an ant",),
        ("alone",),
        ("",),
    ],
    inputs=[("red fox ran far off the old hen fox red",)],
    worst_case=worst_case,
)
