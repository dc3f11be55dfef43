from string import ascii_letters

from tracegrade import Assignment


def english_letters(n, rng):
    return ("".join(rng.choices(ascii_letters + " .,", k=n)),)


def all_different(n, rng):
    """Chinese characters, so that one pass for each different character is seen to be slow."""
    return ("".join(map(chr, rng.sample(range(0x4E00, 0x9FA6), n))),)


assignment = Assignment(
    function="double_char",
    reference="solution.py",
    tests=[
        ("",),
        ("x",),
        (" ",),
        ("a b",),
        ("aa",),
        ("banana",),
        ("Hi, Bob!",),
        ("  edges ",),
        ("2 + 2 = 4",),
        ("two\nlines\t",),
        ("café \\1.*",),
    ],
    inputs=[("Quick brown fox",), ("jazz, 42 times!",)],
    worst_case=[english_letters, all_different],
)
