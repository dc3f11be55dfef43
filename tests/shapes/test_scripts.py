"""Programs that read their input and print their answer."""

from dataclasses import replace

import pytest

from tests.shapes.exercises import DISTINCT, DISTINCT_SLOWLY, distinct, graded, growth, load
from tests.submission.handins import notebook, zipped
from tracegrade.model.protocol import Transcript, decode_request
from tracegrade.sandbox.host.asking import ask
from tracegrade.sandbox.host.runner import default_sandbox

WAYS = {
    "prompts": 'input("How many? "); print(len(set(input("Numbers: ").split())))',
    "readline": "import sys; r = sys.stdin.readline; r(); print(len({*r().strip().split()}))",
    "read": "from sys import *; stdout.write(f'{len({*stdin.read().split()[1:]})}')",
    "lines": "import sys; print(len({*[line.rstrip() for line in sys.stdin][1].split(' ')}))",
    "buffer": "import sys; _, *xs = map(int, sys.stdin.buffer.read().split()); "
    "sys.stdout.buffer.write(b'%d' % len({*xs}))",
    "open": "_, xs = open(0); open(1, 'w').write(str(len({*xs.split()})))",
    "FileIO": "from io import FileIO; "
    "FileIO(1, 'w').write(b'%d' % len({*FileIO(0).read().split()[1:]}))",
    "a writer that is never closed": """
        import io, os, sys
        sys.stdin.reconfigure(encoding="ascii")
        write = io.BufferedWriter(sys.stdout.buffer.raw).write
        if "input.txt" not in os.listdir():
            write(b"%d" % len({*os.fdopen(0).read().split()[1:]}))
    """,
    "device": "print(len({*open('/dev/stdin').readlines()[1].split()}))",
    "fileinput": "import fileinput; print(len({*[*fileinput.input()][1].split()}))",
    "os": """
        import io, os
        input = io.BytesIO(os.read(0, os.fstat(0).st_size)).readline
        input()
        os.write(1, str(len({int(x) for x in input().decode().split()})).encode())
    """,
    "a replaced stdout": """
        import os, sys
        class Out:
            def __init__(self, file):
                self.number, self.parts = file.fileno(), []
                assert "w" in file.mode
            def write(self, text):
                self.parts.append(text)
            def flush(self):
                os.write(self.number, "".join(self.parts).encode())
                self.parts = []
        sys.stdout = Out(sys.stdout)
        input(); print(len({*input().split()}))
    """,
    "atexit": """
        import atexit, io, sys
        sys.stdout = kept = io.StringIO()
        atexit.register(lambda: sys.__stdout__.write(kept.getvalue()))
        input(); print(len({*input().split()}))
    """,
    "exit": "input(); print(len({*input().split()})); exit(); print('never')",
    "a main guard": """
        import sys
        def main():
            input(); print(len({*input().split()}))
        if __name__ == "__main__":
            sys.exit(main())
    """,
    "a probe": """
        import os, pathlib, sys
        try:
            sys.stdin = open("input.txt")
        except IOError:
            pass
        if os.path.exists("input.txt") or pathlib.Path("in").exists():
            sys.stdout = open("output.txt", "w")
        input(); print(len({*input().split()}))
    """,
    "a thread": """
        import resource, sys, threading
        sys.setrecursionlimit(10**7)
        resource.setrlimit(resource.RLIMIT_STACK, (2**29, -1))
        threading.stack_size(2**27)
        def main():
            input(); print(len({*input().split()}))
        thread = threading.Thread(target=main)
        thread.start(); thread.join()
    """,
    "until the end": """
        try:
            while True:
                line = input()
        except EOFError:
            print(len({*line.split()}))
    """,
    "its own builtins": """
        import builtins, sys
        lines, say = iter(sys.stdin.read().splitlines()), print
        builtins.input, builtins.print = lines.__next__, lambda x: say(x - 1)
        input(); print(len({*input().split()}) + 1)
    """,
    "debugging": """
        import sys
        input(); seen = set()
        for x in input().split():
            seen.add(x)
            print(sorted(seen)[:1] if len(seen) < 300 else 0, file=sys.stderr)
        print(" ", len(seen), "\\n")
    """,
    "a notebook": notebook("input()", "print(len({*input().split()}))"),
    "a zip": zipped(
        {
            "main.py": "from counting import count\ninput()\nprint(count(input().split()))",
            "counting.py": "def count(xs): return len(set(xs))",
        }
    ),
    "a project with the course's tools": zipped(
        {"tools/__main__.py": "import os; os.listdir()", "src/answer.py": DISTINCT}
    ),
}


@pytest.mark.parametrize("way", WAYS)
def test_every_way_to_read_and_write_is_right_and_linear(way):
    """The numbers have up to 11 digits at the largest size, and 2 at the smallest."""
    result = graded(WAYS[way], distinct())
    assert growth(result) == ("efficient", "n"), (result.message, result.notes)
    assert result.growth.reference_class == "n"


@pytest.mark.parametrize(
    ("source", "line"),
    [
        (DISTINCT_SLOWLY, 4),
        (
            "input(); xs = input().split()\nprint(sum(xs.index(x) == i for i, x in enumerate(xs)))",
            2,
        ),
    ],
)
def test_work_at_top_level_and_inside_print_counts(source, line):
    result = graded(source, distinct())
    assert (*growth(result), result.growth.hot_lines) == ("inefficient", "n^2", (line,))


def test_a_spec_takes_the_text_of_the_input():
    (strategy,) = graded(DISTINCT_SLOWLY, distinct()).strategies
    assert (strategy.name, strategy.lines) == ("searching", (4,))


TABLE = "table = [0] * 3_000_000\nsquares = [i * i for i in range(60_000)]"


def test_a_large_fixed_table_hides_no_growth():
    assert growth(graded(TABLE + DISTINCT, distinct())) == ("efficient", "n")
    result = graded(TABLE + DISTINCT_SLOWLY, distinct())
    assert (*growth(result), result.growth.hot_lines) == ("inefficient", "n^2", (6,))
    assert [strategy.name for strategy in result.strategies] == ["searching"]


def test_much_work_that_grows_from_the_start_is_not_taken_for_a_table():
    source = DISTINCT.replace("input()\n", "for _ in range(500 * int(input())): pass\n", 1)
    assert graded(source, distinct()).growth.points[0][1] > 1500


def test_one_runs_table_is_freed_before_the_next():
    bundle = load('script=True, tests=["1", "2", "3"]', "print(input())")
    source = """
        def main():
            table = [0] * 30_000_000
            def again():
                return table, again
            print(input())
        main()
    """
    assert graded(source, bundle).verdict == "unknown"


class Pausing:
    """A runner whose processes all run out of time after `calls` calls."""

    def __init__(self, calls):
        self.calls = calls

    def run(self, request):
        lines, made = [], 0
        for line in default_sandbox().run(request).output.splitlines(keepends=True):
            is_call = line.startswith((b'["test"', b'["rung"'))
            if is_call and made == self.calls:
                return Transcript(b"".join([*lines, b'["paused"]\n']))
            made += is_call
            lines.append(line)
        assert decode_request(request).shape.script
        return Transcript(b"".join(lines))


def test_the_result_is_the_same_wherever_the_pauses_fall():
    source = TABLE + DISTINCT_SLOWLY
    assert graded(source, distinct(), Pausing(3)) == graded(source, distinct())


def test_a_test_that_there_was_no_time_for_is_neither_failed_nor_passed():
    result = graded(DISTINCT, distinct(), Pausing(0))
    assert (result.verdict, result.needs_review) == ("unknown", True)
    assert "there was no time for 3 more tests" in result.message


def test_a_heavy_scripts_tests_go_on_without_hooks():
    """The first has more steps than the budget, so it is tried again."""
    bundle = load('script=True, tests=[f"{n}" for n in range(4)]', "print(input())")
    source = "for _ in range(20):\n    table = ' ' * 8_000_000\nprint(input())"
    reply = ask(default_sandbox(), replace(bundle.request, source=source))
    assert [outcome.value for outcome in reply.tests] == ["0\n", "1\n", "2\n", "3\n"]
    assert [outcome.fuel > 0 for outcome in reply.tests] == [True, False, False, False]


def test_a_program_may_build_the_references_table_only_as_far_as_it_needs():
    table = "f = [1]\nfor i in range(1, {} + 1):\n    f.append(f[-1] * i % 1009)\nprint(f[n])"
    options = 'script=True, tests=["3", "5"], worst_case=lambda n, rng: str(n), max_size=5000'
    bundle = load(options, "n = int(input())\n" + table.format(5000))
    assert growth(graded("n = int(input())\n" + table.format("n"), bundle)) == ("efficient", "n")
    copying = table.format("n").replace("f.append(f[-1] * i % 1009)", "f = f + [f[-1] * i % 1009]")
    assert growth(graded("n = int(input())\n" + copying, bundle)) == ("inefficient", "n^2")


def test_a_handler_does_not_make_deep_recursion_a_wrong_answer():
    source = """
        def count(xs):
            return count(xs) + 1 if xs and xs.pop() else 0
        try:
            input()
            print(count([*{*input().split()}]))
        except Exception:
            pass
    """
    result = graded(source, distinct())
    assert result.verdict == "efficient"
    assert "deeper than Python allows" in result.notes[0]


def test_the_last_line_always_ends():
    bundle = load('script=True, tests=["abc", "d"]', "print(len(input()))")
    assert graded("print(len(open(0).readline()[:-1]))", bundle).verdict == "unknown"


def test_tests_that_outlast_one_process_are_finished_by_another():
    bundle = load('script=True, tests=[f"{n}" for n in range(4)]', "print(input())")
    source = """
        import hashlib, time
        start = time.process_time()
        while time.process_time() < start + 1.1:
            hashlib.pbkdf2_hmac("sha1", b"", b"", 20_000)
        print(input())
    """
    requests = []

    class Counting:
        def run(self, request):
            requests.append(decode_request(request))
            return default_sandbox().run(request)

    assert graded(source, bundle, Counting()).verdict == "unknown"
    assert len(requests) > 1


@pytest.mark.parametrize(
    ("source", "message", "lines"),
    [
        (
            "print(3)",
            "On the input '3\\n5 7 5', your program printed '3', but the right output is '2'. "
            "They first differ at line 1 of your output, item 1: `3` instead of `2`.",
            (),
        ),
        ("print(2); print('done')", "line 2 of your output, item 1: `done` where the output", ()),
        ("def main(): print(2)", "printed nothing, but the right output is '2'", ()),
        ("input()\ninput()\ninput()", "tried to read more input than there is on line 3.", (3,)),
        (
            "import sys\nfor _ in range(3):\n    n = int(sys.stdin.readline()[:1])",
            "tried to read more input than there is on line 3.",
            (3,),
        ),
        ("import sys\nwhile 1: sys.stdin.readline().split()[0]", "more input than there is", (2,)),
        ("import sys; sys.stdin.read()\n[][0]", "raised IndexError on line 2", (2,)),
        ("\nwhile True: print(2)", "kept printing on line 2", (2,)),
    ],
)
def test_what_a_wrong_script_is_told(source, message, lines):
    result = graded(source if source[0] != "\n" else f"pass{source}", distinct())
    assert message in result.message
    assert (result.verdict, result.lines) == ("incorrect", lines)


def test_a_probe_that_does_not_fall_back_is_rejected():
    result = graded("import sys\nsys.stdin = open('input.txt')", distinct())
    assert (result.verdict, result.lines) == ("rejected", (2,))
    assert "Read the input with `input()`" in result.message


def test_the_first_difference_in_a_long_output_is_shown():
    solution = "for i in range(int(input())): print(i, 'x' * 100 + 'y')"
    bundle = load('script=True, tests=["500"]', solution)
    wrong = graded(solution.replace("'y'", "'yz'[i == 321]"), bundle).message
    assert f"line 322 of your output, item 2: `...{'x' * 20}z` instead of `...{'x' * 20}y`" in wrong
    assert len(wrong) < 500
    short = graded(solution.replace("int(input())", "499"), bundle).message
    assert short.endswith("Yours ends where `499` must come next.")


def test_check_gets_the_input_and_both_outputs_as_text():
    bundle = load(
        'script=True, tests=["6", "15"], check=is_a_factor',
        "n = int(input()); print(next(d for d in range(2, n) if n % d == 0))",
        above="def is_a_factor(text, ours, theirs): return int(text) % int(theirs) == 0",
    )
    assert graded("print(input())", bundle).verdict == "unknown"
    assert "but a right output is '2'" in graded("print(4)", bundle).message
    assert graded("print('none')", bundle).verdict == "incorrect"


def test_numbers_may_be_compared_with_a_tolerance():
    options = 'script=True, tests=["3", "7"], compare=keys.numbers_within(1e-3)'
    bundle = load(options, "print('is', 1 / int(input()))")
    verdicts = {
        "print(f'is\\n{1 / int(input()):.4f}')": "unknown",
        "print(f'is {1 / int(input()):.1f}')": "incorrect",
        "print('was', 1 / int(input()))": "incorrect",
        "print('is')": "incorrect",
    }
    assert {source: graded(source, bundle).verdict for source in verdicts} == verdicts
    assert "item 3: `x` where" in graded("print('is 0.3333 x')", bundle).message


def test_tests_from_a_folder_as_people_save_them():
    cases = {
        "cases/10.in": "10\r\n".encode("utf-16"),
        "cases/10.ans": b"\xef\xbb\xbf20 \r\n",
        "cases/2.in": "2\n",
        "cases/2.out": "4",
        "cases/more/01": "3",
        "cases/more/01.a": "6\n",
        "cases/more/02": "4\n",
        "cases/README": "Doubles.",
    }
    bundle = load('script=True, tests="cases/"', "print(2 * int(input()))", **cases)
    assert [case.arguments[1] for case in bundle.tests] == ["2\n", "10\n", "3", "4\n"]


@pytest.mark.parametrize(("limit", "sizes"), [(45, [24, 32, 45]), (100, [48, 64, 96])])
def test_nothing_larger_than_max_size_is_run(limit, sizes):
    options = f'script=True, tests=["1"], worst_case=lambda n, rng: str(n), max_size={limit}'
    bundle = load(options, "print(sum(range(int(input()) + 1)))")
    assert list(bundle.worst_cases[0].inputs)[-3:] == sizes
    bounded = f"print(sum([*range({limit + 1})][: int(input()) + 1]))"
    assert graded(bounded, bundle).verdict == "efficient"
    assert (
        f"size {sizes[-1]}"
        in graded(bounded.replace(str(limit + 1), str(sizes[-1])), bundle).message
    )
