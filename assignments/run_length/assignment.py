from string import ascii_lowercase

from tracegrade import Assignment


def short_runs(n, rng):
    """Many runs, for programs that do something slow once for each."""
    text = ""
    while len(text) < n:
        letter = rng.choice([letter for letter in ascii_lowercase if letter != text[-1:]])
        text += letter * (2 if len(text) % 3 else 1)
    return (text[:n],)


def long_runs(n, rng):
    """Two runs, for programs that go through a run again for each of its letters."""
    first, second = rng.sample(ascii_lowercase, 2)
    return (first * (n // 2) + second * (n - n // 2),)


assignment = Assignment(
    function="run_length",
    reference="solution.py",
    tests=[
        ("",),
        ("a",),
        ("zz",),
        ("abc",),
        ("aaabcca",),
        ("abab",),
        ("abbb",),
        ("aaab",),
        ("bbaabb",),
        ("mississippi",),
        ("x" * 12 + "y" + "x" * 10,),
    ],
    inputs=[("qqqqwzzzzzzkkqqqv",), ("mississippi",)],
    worst_case=[short_runs, long_runs],
)
