from tracegrade import Assignment

PRELUDE = """
class TreeNode:
    def __init__(self, val=0, left=None, right=None):
        self.val = val
        self.left = left
        self.right = right
"""


def worst_case(n, rng):
    """A tall tree, so that most nodes lie in many branches.

    Its trunk goes down to the left, and each node of the trunk has a twig of two on its right.
    """
    values = []
    for count, value in enumerate(rng.sample(range(-10 * n, 10 * n), n), start=1):
        values.append(value)
        if count > 3 and count % 3 == 0:
            values += [None] if count == 6 else [None, None, None]
    return (values,)


assignment = Assignment(
    driver="driver.py",
    reference="solution.py",
    prelude=PRELUDE,
    # A tree is its values level by level, and None is a missing child.
    tests=[
        ([-5, 4, 3, 6, -1],),
        ([1, 2, 3],),
        ([7],),
        ([-(10**12)],),
        ([-4, -2, -7],),
        ([-9, 1, 8],),
        ([5, -3, 4],),
        ([-2, -6, None, None, 5],),
        ([3, None, -8, 2, None, 4],),
        ([-1, 0, -3],),
        ([2, 2, 2, 2, None, None, 2],),
    ],
    inputs=[([41, -17, 93, 58, -26, None, None, 70, 35, None, None, -84, 62, None, None, 19, 47],)],
    worst_case=worst_case,
    max_size=1024,
)
