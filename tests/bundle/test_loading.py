import os
import pickle
import subprocess
import sys

import cloudpickle
import pytest

import tracegrade
from tests.bundle.bundles import ASSIGNMENT, files, load, source, write
from tracegrade import BundleError, load_bundle
from tracegrade.bundle.files import MAX_BYTES

USES_HELPER = """
    from helpers import key
    @inefficient("x")
    def slow(xs):
        observe(xs, key=key)
"""


def key_of(bundle):
    return bundle.specs[0].patterns[0].locations[0].key


def test_a_folder_gives_its_real_files_and_is_left_as_it_was(tmp_path):
    real = files(**{"statement.md": b"# Sum\n"})
    litter = [".DS_Store", ".git/HEAD", "__pycache__/a.pyc", "specs/._a.py", "assignment.py~"]
    write(tmp_path / "sums", {**real, **dict.fromkeys(litter, b"\0")})
    before = set(tmp_path.rglob("*"))
    bundle = load_bundle(tmp_path / "sums")
    assert (bundle.name, bundle.files) == ("sums", real)
    assert set(tmp_path.rglob("*")) == before


def test_the_current_folder_has_a_name(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path / "sums", files()))
    assert load_bundle(".").name == "sums"


def test_errors_give_a_path_that_can_be_opened(tmp_path):
    with pytest.raises(BundleError) as caught:
        load_bundle(write(tmp_path, files("1 / 0")))
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line) == (str(tmp_path / "specs/one.py"), 2)


@pytest.mark.parametrize(
    ("path", "words"),
    [("missing", "no folder"), ("a/b.py", "is a file"), ("a", "no assignment.py")],
)
def test_what_is_not_a_bundle(tmp_path, path, words):
    write(tmp_path, {"a/b.py": b""})
    with pytest.raises(BundleError, match=words):
        load_bundle(tmp_path / path)


def test_a_folder_that_is_too_large_names_its_largest_file(tmp_path):
    with pytest.raises(BundleError, match=r"data\.bin: A bundle holds at most"):
        load_bundle(write(tmp_path, files(**{"data.bin": bytes(MAX_BYTES)})))


@pytest.mark.parametrize("target", ["nowhere", "."])
def test_a_broken_or_circular_link(tmp_path, target):
    (write(tmp_path, files()) / "link").symlink_to(target)
    with pytest.raises(BundleError, match="link"):
        load_bundle(tmp_path)


def test_nothing_leaks_between_versions_of_a_bundle():
    modules = set(sys.modules)
    old = load(USES_HELPER, **{"helpers.py": b"def key(v): return 'old'"})
    new = load(USES_HELPER, **{"helpers.py": b"def key(v): return 'new'"})
    assert (key_of(old)(0), key_of(new)(0)) == ("old", "new")
    assert not {"helpers", "assignment", "specs"} & (set(sys.modules) - modules)


@pytest.mark.parametrize(
    "statement",
    ["import specs.shared as shared", "from specs import shared", "from . import shared",
     "import shared"],
)  # fmt: skip
def test_specs_can_share_a_module(statement):
    shared = source("def twice(v): return v * 2\n@efficient('x')\ndef fast(xs): observe(xs)")
    spec = (
        f"{statement}\n@inefficient('x')\ndef slow(xs): observe(1, key=lambda v: shared.twice(v))"
    )
    bundle = load(spec, **{"specs/shared.py": shared})
    assert [s.name for s in bundle.specs] == ["slow", "fast"]
    assert key_of(bundle)(4) == 8


def test_a_spec_file_may_be_named_after_a_library():
    spec = source("import heapq\n@efficient('x')\ndef heap(xs): observe_call(heapq.heapify)")
    assert load(**{"specs/heapq.py": spec}).specs[0].name == "heap"


def test_a_bundle_can_read_its_own_data():
    reads = "eval(open(__file__.replace('assignment.py', 'tests.txt')).read())"
    assignment = ASSIGNMENT.replace("[([1, 2],), ([],)]", reads)
    assert load(assignment=assignment, **{"tests.txt": b"[([4, 5],)]"}).tests[0].expected == 9


def test_the_reference_gets_a_copy_of_each_test():
    (first, _) = load(assignment=ASSIGNMENT.replace("sum(xs)", "xs.clear() or 0")).tests
    assert first.arguments == ("tuple", ("list", 1, 2))


def test_random_tests_are_the_same_at_every_load():
    assignment = "import random" + ASSIGNMENT.replace("[1, 2]", "[random.random()]")
    assert load(assignment=assignment).tests == load(assignment=assignment).tests


def test_prints_stay_out_of_standard_output(capfd):
    helper = b"import os\nos.write(1, b'loading ')\ndef key(v): print('key', v, end=' ')"
    key_of(load(USES_HELPER, **{"helpers.py": helper}))("later")
    output = capfd.readouterr()
    assert output.out == ""
    assert output.err.startswith("loading ")
    assert output.err.endswith("key later ")


def test_a_bundle_can_be_sent_to_another_process():
    bundle = load(USES_HELPER, **{"helpers.py": b"def key(v): return v * 2"})
    assert key_of(pickle.loads(cloudpickle.dumps(bundle)))(4) == 8


def test_loading_works_from_a_layer_with_no_installed_package(tmp_path):
    write(tmp_path, files())
    paths = [os.path.dirname(package.__path__[0]) for package in (tracegrade, cloudpickle)]
    program = f"import sys; sys.path += {paths}; import tracegrade as t; print(t.load_bundle('.'))"
    output = subprocess.check_output([sys.executable, "-S", "-c", program], cwd=tmp_path, env={})
    assert output.decode().strip() == f"<Bundle {tmp_path.name}>"
