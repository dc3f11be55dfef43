from tracegrade import Assignment


def falling(count):
    """Digits from 9 down to 0, each about as often."""
    return "".join(str(9 - 10 * place // count) for place in range(count))


def first_digit_changes(n, rng):
    """Only the first digit can be raised, and all the others have to be turned round."""
    return ("4" + falling(n - 1),)


def middle_digit_changes(n, rng):
    """Many digits could be raised, and the right one is far from both ends."""
    front = "".join(rng.choices("123456789", k=(n - 1) // 2))
    return (front + "4" + falling(n // 2),)


assignment = Assignment(
    function="digit_permutation",
    # It sorts, so that programs which sort are within the bar.
    reference="solution.py",
    # These are short enough for trying every arrangement, or counting upwards, to finish.
    tests=[
        ("1243",),
        ("012",),
        ("531",),
        ("7",),
        ("0",),
        ("12",),
        ("21",),
        ("111",),
        ("000",),
        ("100",),
        ("001",),
        ("090",),
        ("115",),
        ("151",),
        ("9977",),
        ("1332",),
        ("2321",),
        ("1990",),
        ("0010",),
        ("25431",),
        ("534976",),
    ],
    inputs=[("38762",), ("52941",)],
    worst_case=[first_digit_changes, middle_digit_changes],
)
