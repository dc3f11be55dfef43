"""Classes, nodes, generators and functions of functions, through a teacher's driver."""

import pytest

from tests.shapes.exercises import (
    LINK,
    QUEUE,
    REVERSE,
    REVERSE_SLOWLY,
    graded,
    growth,
    load,
    queue,
    reverse,
)


def test_a_class_under_test_is_counted():
    assert growth(graded(QUEUE, queue())) == ("efficient", "n")
    result = graded(QUEUE.replace("deque()", "[]").replace("popleft()", "pop(0)"), queue())
    assert growth(result) == ("inefficient", "n^2")
    assert [(spot.line, spot.cause) for spot in result.growth.hot_spots] == [(10, "shifting")]


@pytest.mark.parametrize(
    ("old", "new", "verdict", "message", "line"),
    [
        (
            "popleft()",
            "pop()",
            "incorrect",
            "line.serve_next() returned 8, but the right answer is 7. "
            "Before it came: line = Line(); line.join(7); line.join(8).",
            7,
        ),
        ("return len(self.people)", "return 5", "incorrect", "len(line) returned 5, but", 2),
        ("return self.people.pop", "self.people.pop", "incorrect", "ends in a `return`", 7),
        ("append(name)", "add(name)", "incorrect", "line.join(7) raised AttributeError on line", 6),
        ("deque()", "deque(5)", "incorrect", "Line() raised TypeError on line 4", 4),
        (
            "if not self.people",
            "while True: pass\n        if 0",
            "incorrect",
            "serve_next() took",
            8,
        ),
        ("def join", "def enter", "incorrect", "Your `Line` has no `join`.", 3),
        ("join(self, name)", "join(name)", "rejected", "line.join(7) could not be run", 5),
        ("class Line", "class Row", "rejected", "no class named `Line`. The file defines `Row`", 0),
        ("IndexError(", "ValueError(", "incorrect", "The right answer is to raise IndexError.", 9),
        (
            'raise IndexError("nobody is waiting")',
            "return 0",
            "incorrect",
            "line.serve_next() raised nothing, but the right answer is to raise IndexError.",
            7,
        ),
    ],
)
def test_feedback_names_the_students_own_call(old, new, verdict, message, line):
    result = graded(QUEUE.replace(old, new), queue())
    assert message in result.message
    assert (result.verdict, result.lines) == (verdict, (line,) if line else ())
    assert not any(word in result.message for word in ("driver", "run(", "line 0"))


def test_a_failure_deep_in_a_large_input_shows_the_first_call_and_the_last_ones():
    source = QUEUE.replace("append(name)", "append(name if name < 200 else 0)")
    message = graded(source, queue()).message
    assert "size 256: line.serve_next() returned 0, but the right answer is 200." in message
    assert "Before it came: line = Line(); 450 more; line.serve_next();" in message


@pytest.mark.parametrize(
    "source",
    [
        QUEUE.replace("serve_next", "serveNext"),
        QUEUE.replace("serve_next", "serveNext").replace("Line", "Base") + "class Line(Base): pass",
        QUEUE.replace("IndexError(", "Empty(") + "class Empty(IndexError): pass",
        QUEUE + "line = Line()\nline.join(input())\nprint(line.serve_next())",
        QUEUE.replace("def __init__(self):\n        self.people", "people"),
    ],
    ids=[
        "another spelling",
        "inherited",
        "a subclass of the exception",
        "a demo",
        "state in the class",
    ],
)
def test_a_right_class_is_not_blamed(source):
    assert graded(source, queue()).verdict == "efficient"


def test_each_test_gets_a_fresh_instance_even_when_they_share_a_load():
    source = """
        TABLE = [i for i in range(100_000)]
        class Solution:
            def __init__(self):
                self.seen = TABLE[:0]
            def add(self, x):
                self.seen.append(x)
                return len(self.seen)
    """
    driver = "def run(program, x): return [program.add(x), program.add(x)]"
    bundle = load("tests=[(1,), (2,)]", source, driver)
    assert [case.expected for case in bundle.tests] == [("list", 1, 2)] * 2


DESCEND = """
def smallest(root):
    while root.left:
        root = root.left
    return root.val
"""
TREE_NODE = """
class TreeNode:
    def __init__(self, val=0):
        self.val, self.left, self.right = val, None, None
"""


@pytest.mark.parametrize("home", ["prelude", "given"])
def test_the_drivers_objects_are_free_whoever_defines_their_class(home):
    bundle = load(
        "tests=[([5, 3, 8],), ([1],)], worst_case=lambda n, rng: (list(range(n, 0, -1)),)"
        + f", prelude={TREE_NODE!r}" * (home == "prelude"),
        DESCEND,
        """
        import tracegrade.nodes
        def run(program, values):
            return program.smallest(tracegrade.nodes.binary_tree(values, program.TreeNode))
        """,
        **({"given/trees.py": TREE_NODE} if home == "given" else {}),
    )
    plain, again = graded(DESCEND, bundle), graded(TREE_NODE + DESCEND, bundle)
    assert growth(plain) == growth(again) == ("efficient", "log n")
    assert plain.growth.points == again.growth.points
    assert graded("def smallest(root): return root.val", bundle).message == (
        "smallest(TreeNode[5, 3, 8]) returned 5, but the right answer is 3. "
        "A tree is written level by level, with None for a missing child."
    )
    copying = """
        def smallest(root):
            def copy(node):
                return node and (copy(node.left), copy(node.right), node.val)
            tree = copy(root)
            while tree[0]:
                tree = tree[0]
            return tree[2]
    """
    assert growth(graded(copying, bundle)) == ("inefficient", "n")


def test_a_class_that_the_prelude_only_sketches_is_under_test():
    bundle = load(
        'prelude="class Bag: pass", tests=[([2, 1],), ([],)], '
        "worst_case=lambda n, rng: (list(range(n)),)",
        "class Bag:\n    def __init__(self, xs):\n        self.size = len(set(xs))",
        "def run(program, xs): return program.Bag(xs).size",
    )
    slow = """
        class Bag:
            def __init__(self, xs):
                self.size = sum(1 / xs.count(x) for x in xs)
    """
    result = graded(slow, bundle)
    assert (*growth(result), result.growth.hot_lines) == ("inefficient", "n^2", (3,))


@pytest.mark.parametrize(
    ("source", "verdict", "strategy"),
    [
        (REVERSE, "efficient", "relinking"),
        (
            LINK.replace("self.val, self.next = val, next", "self.next, self.val = next, val")
            + REVERSE,
            "efficient",
            "relinking",
        ),
        (REVERSE_SLOWLY, "inefficient", "walking"),
    ],
)
def test_a_spec_observes_a_list_of_25_nodes(source, verdict, strategy):
    result = graded(source, reverse())
    assert (result.verdict, [found.name for found in result.strategies]) == (verdict, [strategy])


@pytest.mark.parametrize(
    "body", ["pass", "def __init__(self, val, next): pass", "def __init__(self, val): ..."]
)
def test_a_mere_sketch_of_the_teachers_class_is_not_used(body):
    assert graded(f"class ListNode:\n    {body}{REVERSE}", reverse()).verdict == "efficient"


def test_deep_recursion_only_ends_the_measuring_though_the_driver_catches_errors():
    source = """
        def reverse(head, done=None):
            if head is None:
                return done
            rest, head.next = head.next, done
            return reverse(rest, head)
    """
    result = graded(source, reverse())
    assert growth(result) == ("efficient", "n")
    assert any("went deeper than Python allows" in note for note in result.notes)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return head", "reverse(ListNode(1 -> 2 -> 3)) gave [1, 2, 3], but the right answer is"),
        ("head.next.next = head; return head", "gave [1, 2, 'a cycle back to index 0']"),
        ("return [3, 2, 1]", "returned [3, 2, 1], which is not what the assignment asks for"),
        ("pass", "returned None, but the right answer is ListNode(3 -> 2 -> 1)"),
        ("return {}[1]", "raised KeyError, but the right answer is ListNode(3 -> 2 -> 1)"),
    ],
)
def test_a_wrong_list_is_shown_as_the_student_knows_it(body, message):
    result = graded(f"def reverse(head):\n    {body}", reverse())
    assert message in result.message
    assert (result.verdict, result.lines) == ("incorrect", (1,))


def test_the_students_method_comes_before_a_function_of_the_prelude():
    solution = "class Solution:\n    def merge(self, a, b):\n        return a + b"
    options = 'prelude="from heapq import *", tests=[([2], [1]), ([], [])]'
    bundle = load(options, solution, "def run(program, a, b): return program.merge(a, b)")
    assert bundle.tests[0].expected == ("list", 2, 1)


def test_an_endless_generator():
    solution = (
        "def totals():\n    n = total = 0\n    while True:\n        n += 1; total += n; yield total"
    )
    bundle = load(
        "tests=[(4,), (0,)], worst_case=lambda n, rng: (n,)",
        solution,
        """
        def run(program, count):
            items = program.totals()
            return [next(items) for _ in range(count)]
        """,
    )
    assert growth(graded(solution, bundle)) == ("efficient", "n")
    slow = solution.replace("total += n", "total = sum(range(n + 1))")
    assert growth(graded(slow, bundle)) == ("inefficient", "n^2")
    assert graded(solution.replace("total += n", "total += 1"), bundle).message == (
        "next(items) returned 2, but the right answer is 3. "
        "Before it came: items = totals(); next(items)."
    )


def test_a_function_that_the_driver_passes_in_is_free():
    solution = "def best(score, xs):\n    return max(xs, key=score)"
    driver = """
        def run(program, xs):
            def copies(x):
                return sum(other == x for other in xs[:50]), x
            return program.best(copies, xs)
    """
    bundle = load(
        "tests=[([4, 4, 9],), ([1],)], worst_case=lambda n, rng: (list(range(n)),)",
        solution,
        driver,
    )
    right = graded(solution, bundle)
    assert right.verdict == "efficient"
    assert all(work <= n + 2 for n, work in right.growth.points)
    assert graded("def best(score, xs): return max(xs)", bundle).message.startswith(
        "best(copies, [4, 4, 9]) returned 9, but the right answer is 4."
    )


def test_a_lambda_an_operator_and_a_new_object_are_shown_as_they_are_written():
    solution = """
        class Rule_Set:
            def __init__(self, rule):
                self.rule = rule
            def __add__(self, extra):
                return Rule_Set(lambda x: self.rule(x) + extra)
    """
    driver = "def run(program, n):\n    rules = program.Rule_Set(lambda x: 2 * x) + n\n"
    bundle = load("tests=[(1,), (2,)]", solution, driver + "    return rules.rule(5)")
    message = graded(solution.replace("return ", ""), bundle).message
    assert message.startswith("rule_set + 1 returned None, which is not what the assignment asks")
    assert "rule_set = Rule_Set(lambda x: 2 * x)" in message


def test_a_difference_deep_in_a_long_answer_is_shown():
    solution = "def rows(n): return [[i, i] for i in range(n)]"
    bundle = load("tests=[(99,)]", solution, "def run(program, n): return [0, *program.rows(n)]")
    message = graded(solution.replace("i, i", "i, i + (i == 70)"), bundle).message
    assert message.endswith("at index 71. There yours has 71 instead of 70.")


def test_several_functions_by_the_names_in_the_tests():
    solution = "def double(x): return 2 * x\ndef halve(x): return x // 2\ndef unused(): pass"
    driver = "def run(program, name, x): return getattr(program, name)(x)"
    bundle = load('tests=[("double", 4), ("halve", 4)]', solution, driver)
    assert bundle.shape.names == ("double", "halve")
    result = graded("def double(x): return x + x", bundle)
    assert result.verdict == "rejected"
    assert "no function named `halve`" in result.message
    assert "Rename" not in result.message


def test_a_table_that_a_constructor_fills_hides_no_growth():
    solution = """
        class Seen:
            def __init__(self):
                self.table = [False] * 1_000_000
            def add(self, x):
                known, self.table[x] = self.table[x], True
                return known
    """
    driver = (
        "def run(program, xs):\n    seen = program.Seen()\n    return [seen.add(x) for x in xs]"
    )
    options = "tests=[([1, 2, 1],), ([],)], worst_case=lambda n, rng: (list(range(n)),)"
    bundle = load(options, solution, driver)
    assert growth(graded(solution, bundle)) == ("efficient", "n")
    slow = solution.replace("return known", "return self.table[:x].count(2) or known")
    assert growth(graded(slow, bundle)) == ("inefficient", "n^2")


LISTS = "tests=[([3, 1],), ([],)], worst_case=lambda n, rng: (list(range(n)),)"


@pytest.mark.parametrize(
    ("solution", "use", "plain"),
    [
        (
            "def f(xs): return map(abs, xs)",
            "list(program.f(xs))",
            "def f(xs):\n    for x in xs: yield x",
        ),
        (
            "class Bag(list):\n    def __iter__(self): return iter(self[::-1][::-1])",
            "[x for x in program.Bag(xs)]",
            "class Bag:\n    def __init__(self, xs): self.xs = xs\n"
            "    def __iter__(self):\n        for x in self.xs: yield x",
        ),
        (
            "def f(xs):\n    print(*[x + 1 for x in xs])",
            "printed(program.f, xs)",
            "def f(xs):\n    for x in xs: print(x + 1)",
        ),
    ],
    ids=["a lazy result", "an iterator", "inside print"],
)
def test_work_that_the_driver_sets_off_is_the_programs(solution, use, plain):
    driver = f"""
        import contextlib, io
        def printed(function, xs):
            with contextlib.redirect_stdout(io.StringIO()) as text:
                function(xs)
            return text.getvalue().split()
        def run(program, xs):
            return {use}
    """
    result = graded(plain, load(LISTS, solution, driver))
    assert (*growth(result), result.growth.reference_class) == ("efficient", "n", "n")


def test_inherited_methods_are_counted():
    driver = """
        def run(program, xs):
            bag = program.Bag()
            return [x in bag or bag.add(x) for x in xs]
    """
    bundle = load(LISTS, "class Bag(set): pass", driver)
    result = graded("pass\nclass Bag(list):\n    def add(self, x): self.append(x)", bundle)
    assert (*growth(result), result.growth.hot_lines) == ("inefficient", "n^2", (2,))
    assert result.growth.reference_class == "n"


def test_a_driver_that_swallows_errors_hides_neither_a_limit_nor_a_missing_name():
    driver = """
        from contextlib import suppress
        def run(program, xs):
            with suppress(Exception):
                return program.size(xs)
    """
    bundle = load(LISTS, "def size(xs): return sum(1 for _ in xs)", driver)
    deep = "def size(xs, i=0): return size(xs, i + 1) if i < len(xs) else i"
    assert graded(deep, bundle).verdict == "efficient"
    assert "no function named `size`" in graded("def length(xs): pass", bundle).message
    assert graded("def size(xs): import numpy", bundle).verdict == "rejected"


def test_the_student_reads_the_text_of_the_drivers_assertion():
    driver = """
        def run(program, xs):
            copy = program.f(xs)
            assert copy is not xs, "it must be a new list"
            return copy
    """
    bundle = load(LISTS, "def f(xs): return xs[:]", driver)
    assert graded("def f(xs): return xs", bundle).message == (
        "f([3, 1]) returned [3, 1], which is not what the assignment asks for "
        "(it must be a new list)."
    )


def test_the_drivers_own_exception_is_not_the_expected_one():
    solution = "def f(x):\n    if x is None:\n        raise TypeError\n    return [x]"
    bundle = load("tests=[(1,), (None,)]", solution, "def run(program, x): return program.f(x)[0]")
    assert graded("def f(x): return x and [x]", bundle).verdict == "incorrect"
