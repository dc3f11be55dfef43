import io
import json
import os
import tracemalloc
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.bundle.bundles import files, write
from tracegrade import BundleError, load_bundle
from tracegrade.bundle.archive import MANIFEST, MAX_ARCHIVE_BYTES, pack, read_archive, unpack

VERSION_1 = (Path(__file__).parent / "version-1.bundle").read_bytes()


def zipped(contents, manifest=None, method=zipfile.ZIP_STORED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(MANIFEST, json.dumps(manifest or {"version": 1, "name": "sums"}))
        for name, content in contents.items():
            archive.writestr(name, content, method)
    return buffer.getvalue()


def test_an_archive_from_the_first_release_still_loads():
    bundle = unpack(VERSION_1)
    assert (bundle.name, bundle.function, bundle.forbidden) == ("sums", "total", ("sum",))
    assert [(spec.name, len(spec.patterns)) for spec in bundle.specs] == [("slow", 2), ("fast", 1)]
    assert pack(bundle) == VERSION_1


def test_the_bytes_depend_only_on_the_name_and_the_files(tmp_path):
    contents = files(**{"notes/é.bin": bytes(range(256))})
    first = write(tmp_path / "a/sums", contents)
    second = write(tmp_path / "b/sums", dict(reversed(contents.items())))
    os.utime(second / "assignment.py", (0, 0))
    (second / "assignment.py").chmod(0o700)
    data = pack(load_bundle(first))
    assert data == pack(load_bundle(second))
    assert read_archive(data) == ("sums", contents)


def test_a_newer_version_asks_for_an_upgrade():
    with pytest.raises(BundleError, match=r"version 2.*Upgrade"):
        unpack(zipped({}, {"version": 2}))


@pytest.mark.parametrize("name", ["../up.py", "/root.py", "a//b", "a\\b", "c:x", "a\nb", "x" * 300])
def test_names_that_could_leave_the_folder_are_refused(name):
    with pytest.raises(BundleError, match="cannot be the name"):
        unpack(zipped({**files(), name: b""}))


def test_a_name_cannot_be_both_a_file_and_a_folder():
    with pytest.raises(BundleError, match="same name"):
        unpack(zipped({**files(), "a": b"", "a/b": b""}))


def test_a_changed_byte_is_noticed():
    with pytest.raises(BundleError, match="damaged"):
        unpack(VERSION_1.replace(b"total", b"tital"))


def test_large_input_is_refused_in_bounded_memory():
    bomb = zipped({"assignment.py": bytes(30_000_000)}, method=zipfile.ZIP_DEFLATED)
    huge = bytes(MAX_ARCHIVE_BYTES + 1)
    tracemalloc.start()
    try:
        for data in (bomb, huge):
            with pytest.raises(BundleError):
                unpack(data)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


@given(st.binary(max_size=300))
def test_garbage_is_a_bundle_error(data):
    with pytest.raises(BundleError):
        unpack(data)


# Most of an archive is file contents, which the checksum guards: aim at the directory at its end.
PLACES = st.integers(0, len(VERSION_1) - 1) | st.integers(len(VERSION_1) - 280, len(VERSION_1) - 1)


@settings(max_examples=1500)
@given(
    st.lists(st.tuples(PLACES, st.integers(0, 4), st.binary(max_size=4)), min_size=1, max_size=3)
)
def test_a_damaged_archive_gives_intact_contents_or_a_bundle_error(edits):
    data = bytearray(VERSION_1)
    for place, length, replacement in edits:
        data[place : place + length] = replacement
    with suppress(BundleError):
        name, contents = read_archive(bytes(data))
        assert name == "sums"
        assert set(contents.values()) <= set(read_archive(VERSION_1)[1].values())


JSON = st.recursive(st.none() | st.booleans() | st.integers(-1, 2) | st.text(max_size=2), st.lists)


@given(JSON | st.fixed_dictionaries({}, optional={"version": JSON, "name": JSON}))
def test_any_manifest_gives_a_name_or_a_bundle_error(manifest):
    with suppress(BundleError):
        assert isinstance(read_archive(zipped(files(), manifest))[0], str)
