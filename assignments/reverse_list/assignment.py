from tracegrade import Assignment

PRELUDE = """
class ListNode:
    def __init__(self, val=0, next=None):
        self.val = val
        self.next = next
"""


def worst_case(n, rng):
    return (rng.sample(range(10 * n), n),)


assignment = Assignment(
    driver="driver.py",
    reference="solution.py",
    prelude=PRELUDE,
    # A linked list is its values, from the first node on.
    tests=[
        ([4, 9, 2],),
        ([],),
        ([7],),
        ([1, 2],),
        ([0],),
        ([5, 0, -3, 0],),
        ([6, 6, 1, 6, 8],),
        ([3, 1, 4, 15, 9, 2],),
    ],
    inputs=[([41, 17, 93, 58, 26, 70, 35],)],
    worst_case=worst_case,
    max_size=500,
)
