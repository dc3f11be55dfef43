from string import ascii_lowercase

from tracegrade import Assignment


def worst_case(n, rng):
    """Random words, too long to repeat often, so that no quicksort is blamed for its pivot."""
    return (["".join(rng.choices(ascii_lowercase, k=rng.randint(4, 7))) for _ in range(n)],)


def words(text):
    return (text.split(),)


assignment = Assignment(
    function="sorting_strings",
    reference="solution.py",
    tests=[
        words("pear fig kiwi banana fig"),
        words("aaa bb c"),
        words("dog cat cow ant"),
        words("tab tan tap tad"),
        words("a to sea wave"),
        words("wave sea to a"),
        words("blackberries strawberry ox blueberries z pineapple"),
        words("be a be at a be"),
        words("so so so"),
        words("b a"),
        words("word"),
        words(""),
    ],
    inputs=[words("pear fig melon yam kiwi apple date nut lemon plum")],
    worst_case=worst_case,
)
