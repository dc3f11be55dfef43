from tracegrade import Assignment


def filler(n, rng):
    """Near misses. With no `t` or `g`, they never spell an animal."""
    return "".join(rng.choices("cadoe ", k=n))


def many_animals(n, rng):
    """As many cats as dogs, so that no program can stop early. Each dog is far from a cat."""
    each = n // 8
    animals = ["cat"] * each + ["dog"] * each
    return (filler(n - 8 * each, rng) + "".join(animal + " " for animal in animals),)


def animals_at_the_end(n, rng):
    """Every search for an animal has to go a long way."""
    return (filler(max(0, n - 6), rng) + "catdog"[:n],)


assignment = Assignment(
    function="cat_dog",
    reference="solution.py",
    tests=[
        ("",),
        ("ca",),
        ("cat",),
        ("dog",),
        ("catdog",),
        ("dogcat",),
        ("no pets here",),
        ("cat dog cat",),
        ("dogdogcat",),
        ("catcat dog dog",),
        ("a hotdog to scatter",),
        ("concatenate",),
        ("cat do",),
        ("c at dog",),
        ("act god cot dig cat",),
        ("ccat ddog cacat",),
        ("dodog cat",),
        # Taking an animal out must not make a new one from the letters on either side.
        ("ccatat dog",),
        ("ddogog cat",),
        ("docatg",),
        ("cadogt",),
    ],
    inputs=[("my cat dogs a bobcat or hotdog to scatter",), ("dogcatdog fed catdogcat ok",)],
    worst_case=[many_animals, animals_at_the_end],
)
