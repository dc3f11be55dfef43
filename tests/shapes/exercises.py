"""A small bundle of each shape, written inline."""

from functools import cache
from textwrap import dedent

from tracegrade import grade
from tracegrade.bundle.loading import bundle_from_files


def text(source):
    return dedent(source).lstrip("\n")


def files(options, solution, driver=None, above="", **others):
    """`options` are the Assignment's, from line 3 of assignment.py if nothing is `above` it."""
    named = 'reference="solution.py", ' + ('driver="driver.py", ' if driver else "")
    found = {
        "assignment.py": f"from tracegrade import *\n{text(above)}\n"
        f"assignment = Assignment({named}{options})\n",
        "solution.py": text(solution),
        **({"driver.py": text(driver)} if driver else {}),
        **others,
    }
    return {name: data.encode() if isinstance(data, str) else data for name, data in found.items()}


def load(*arguments, **others):
    return bundle_from_files("sample", files(*arguments, **others))


def graded(source, bundle, runner=None):
    return grade(text(source) if isinstance(source, str) else source, bundle, runner)


def growth(result):
    return result.verdict, result.growth and result.growth.growth_class


QUEUE = """
from collections import deque
class Line:
    def __init__(self):
        self.people = deque()
    def join(self, name):
        self.people.append(name)
    def serve_next(self):
        if not self.people:
            raise IndexError("nobody is waiting")
        return self.people.popleft()
    def __len__(self):
        return len(self.people)
"""
QUEUE_FILES = files(
    """tests=[([("join", 7), ("join", 8), ("serve_next",), ("len",)],), ([("serve_next",)],)],
    worst_case=lambda n, rng: ([("join", i) for i in range(n)] + [("serve_next",)] * n,)""",
    QUEUE,
    """
    def run(program, calls):
        line, answers = program.Line(), []
        for name, *arguments in calls:
            answer = len(line) if name == "len" else getattr(line, name)(*arguments)
            if name != "join":
                answers.append(answer)
        return answers
    """,
)

LINK = """
class ListNode:
    def __init__(self, val=0, next=None):
        self.val, self.next = val, next
"""
REVERSE = """
def reverse(head):
    done = None
    while head:
        head.next, done, head = done, head, head.next
    return done
"""
REVERSE_SLOWLY = """
def reverse(head):
    first = last = ListNode()
    while head:
        before, node = None, head
        while node.next:
            before, node = node, node.next
        last.next, last = node, node
        if before is None:
            break
        before.next = None
    return first.next
"""
REVERSE_FILES = files(
    f"""tests=[([1, 2, 3],), ([],)], prelude={LINK!r}, inputs=[(list(range(40, 65)),)],
    worst_case=lambda n, rng: (list(range(n)),)""",
    REVERSE,
    """
    from tracegrade import nodes
    def run(program, values):
        try:
            return nodes.list_values(program.reverse(nodes.linked_list(values, program.ListNode)))
        except (KeyError, RuntimeError) as error:
            return type(error).__name__
    """,
    above="""
    @efficient("You turn each link round.")
    def relinking(values):
        for length in range(1, len(values) + 1):
            observe(nodes.linked_list(values[:length][::-1]))

    @inefficient("You walk to the end for each node.", growth="n^2")
    def walking(values):
        for length in range(len(values), len(values) - 3, -1):
            for start in range(1, length):
                observe(nodes.linked_list(values[start:length]))
    """,
)

DISTINCT = """
input()
print(len(set(map(int, input().split()))))
"""
DISTINCT_SLOWLY = """
n = int(input())
seen = []
for x in map(int, input().split()):
    if x not in seen:
        seen.append(x)
print(len(seen))
"""
DISTINCT_FILES = files(
    """script=True, tests=["3\\n5 7 5\\n", "1\\n4\\n"], inputs=["4\\n41 17 93 58\\n"],
    worst_case=lambda n, rng: f"{n}\\n{' '.join(map(str, rng.sample(range(n**3), n)))}\\n" """,
    DISTINCT,
    above="""
    @inefficient("You search a list for each number.", growth="n^2")
    def searching(text):
        numbers = [int(word) for word in text.split()[1:]]
        for index, number in enumerate(numbers):
            observe_call("in", number, numbers[:index])
    """,
)

WORDS = """
def holds(items, wanted):
    for item in items:
        if item == wanted:
            return True
    return False

class Box:
    def __init__(self, items):
        self.items = sorted(items)
"""
KNOWN = """
KNOWN = set(open("words.txt").read().split())
def count_new(words):
    return len(set(words) - KNOWN)
"""
KNOWN_FILES = files(
    """function="count_new", tests=[(["ant", "bee", "bee"],), ([],)], forbidden=["sorted"],
    worst_case=lambda n, rng: ([chr(0x4E00 + i) for i in range(n)],)""",
    KNOWN,
    **{"given/tools.py": WORDS, "given/words.txt": "ant\ncat\n", "notes.txt": "the secret"},
)


@cache
def _bundle(name):
    return bundle_from_files(name.lower(), globals()[f"{name}_FILES"])


def queue():
    return _bundle("QUEUE")


def reverse():
    return _bundle("REVERSE")


def distinct():
    return _bundle("DISTINCT")


def known():
    return _bundle("KNOWN")
