from string import ascii_lowercase

from tracegrade import Assignment


def worst_case(n, rng):
    """n words of mixed lengths. The longest is last, so that a search for a longer one goes far."""
    lengths = [rng.randint(1, 6) for _ in range(n - 1)] + [9]
    words = ["".join(rng.choices(ascii_lowercase, k=length)) for length in lengths]
    return ("".join(word + " " * (1 + i % 2) for i, word in enumerate(words)),)


assignment = Assignment(
    function="longest_word",
    reference="solution.py",
    tests=[
        ("",),
        (" ",),
        ("    ",),
        ("a",),
        ("alone",),
        ("we saw three green owls",),
        ("biggest is first",),
        ("it comes afterwards",),
        ("dog ant fox",),
        ("zoo aardvark yak",),
        ("  room   on both  sides ",),
        ("a      b",),
        ("Ada met Grace and Linus",),
        ("no no yes no yes",),
    ],
    inputs=[("the quick  ox jumped by  a sleeping wolf  yesterday ok",)],
    worst_case=worst_case,
)
