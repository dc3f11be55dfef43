"""Small bundles, written inline."""

from textwrap import dedent

from tracegrade.bundle.loading import bundle_from_files

IMPORTS = "from tracegrade import *\n"

ASSIGNMENT = """
def reference(xs):
    return sum(xs)
assignment = Assignment(
    function="total",
    reference=reference,
    tests=[([1, 2],), ([],)],
    inputs=[([31, 52, 47],), ([90, 80, 70, 60],)],
)
"""


def source(text):
    """A file whose first line imports the language, followed by the lines of `text`."""
    return (IMPORTS + dedent(text).lstrip("\n")).encode()


def files(spec=None, assignment=ASSIGNMENT, **others):
    found = {"assignment.py": source(assignment), **others}
    return found if spec is None else {**found, "specs/one.py": source(spec)}


def load(spec=None, assignment=ASSIGNMENT, **others):
    return bundle_from_files("sample", files(spec, assignment, **others))


def write(folder, contents):
    for name, content in contents.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder
