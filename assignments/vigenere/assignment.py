from string import ascii_lowercase

from tracegrade import Assignment


def letters(n, rng):
    return "".join(rng.choices(ascii_lowercase, k=n))


def long_key(n, rng):
    """The key grows with the text, so that going through it for each letter is seen to be slow."""
    return letters(n, rng), letters(n // 2 + 1, rng)


def short_key(n, rng):
    """The key starts again many times, for programs that do something slow each time it does."""
    return letters(n, rng), "key"


assignment = Assignment(
    function="vigenere",
    reference="solution.py",
    tests=[
        ("hello", "abc"),
        ("", "key"),
        ("a", "a"),
        ("z", "b"),
        ("zzz", "z"),
        ("same", "a"),
        ("xyz", "cba"),
        ("hi", "muchlonger"),
        ("aaaaaaa", "dog"),
        ("banana", "noon"),
        (ascii_lowercase, "n"),
        ("m" * 26, ascii_lowercase),
    ],
    inputs=[("quickbrownfoxes", "wizard"), ("jumpingvexed", "sphinx")],
    worst_case=[long_key, short_key],
)
