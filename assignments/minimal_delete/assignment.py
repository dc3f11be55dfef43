from string import ascii_lowercase

from tracegrade import Assignment


def worst_case(n, rng):
    """The halves share no letter, so the ends seldom match and most letters have to go."""
    first = rng.choices(ascii_lowercase[:13], k=n // 2)
    second = rng.choices(ascii_lowercase[13:], k=n - n // 2)
    return ("".join(first + second),)


assignment = Assignment(
    function="minimal_delete",
    reference="solution.py",
    # These are short enough for a program that tries every way of deleting to finish.
    tests=[
        ("abca",),
        ("",),
        ("a",),
        ("aa",),
        ("ab",),
        ("noon",),
        ("level",),
        ("aab",),
        ("baa",),
        ("abcde",),
        ("aabb",),
        ("abab",),
        ("abcabc",),
        ("xyabza",),
        ("azbayx",),
        ("abcdba",),
        ("abbcaca",),
        ("acacbba",),
        ("zzazbzz",),
    ],
    # No two letters match, so every program has to go through all its cases.
    inputs=[("pencil",)],
    worst_case=worst_case,
    max_size=300,
)
