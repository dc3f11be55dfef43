from tracegrade import Assignment


def reference(text):
    stack = []
    for c in text:
        if c in "([":
            stack.append(")" if c == "(" else "]")
        elif not stack or stack.pop() != c:
            return False
    return not stack


def worst_case(n, rng):
    opening = rng.choices("([", k=n // 2)
    return ("".join(opening + [")" if c == "(" else "]" for c in reversed(opening)]),)


assignment = Assignment(
    function="balanced",
    reference=reference,
    tests=[("([])",), ("(]",), ("(",)],
    worst_case=worst_case,
)
