"""Released bundles load from a folder, and grade their examples as they did."""

import pytest

from tests.compatibility.records import RELEASES, extract, grades, outcome
from tracegrade import grade, load_bundle

ARCHIVES = [archive for release in RELEASES for archive in sorted(release.glob("bundles/*.zip"))]


@pytest.mark.parametrize("archive", ARCHIVES, ids=lambda a: f"{a.parents[1].name}-{a.stem}")
def test_examples_keep_their_grades(archive, tmp_path):
    expected = grades(archive)
    folder = extract(archive, tmp_path)
    bundle = load_bundle(folder)
    assert expected == {
        path.relative_to(folder).as_posix(): outcome(grade(path.read_bytes(), bundle).to_json())
        for path in folder.glob("examples/*/*.py")
    }
