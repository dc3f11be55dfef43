"""Uses all that `tracegrade.cloud` exports. It needs the variables of a running local stack."""

import json
import shutil
import time
from pathlib import Path

import boto3

from tracegrade import Bundle, Result, load_bundle
from tracegrade.cloud import *

DUPLICATES = Path(__file__).parent / "duplicates"
UNMATCHED = b"def has_duplicate(xs):\n    return len(set(xs)) < len(xs)\n"
WRONG = b"def has_duplicate(xs):\n    return False\n"


def refused(function, *args, **options):
    try:
        function(*args, **options)
    except CloudError:
        return True
    return False


def check(value, kind, **fields):
    """`value` is a `kind` with these fields, and they are enough to make another."""
    for one in (value, kind(**fields)):
        assert isinstance(one, kind) and {name: getattr(one, name) for name in fields} == fields


def eventually(condition):
    """Listings can lag behind `wait`."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


course = Course.connect(name="cs2", stack="tracegrade", session=boto3.Session())
assert course.name == "cs2" and course.topic.startswith("arn:aws:sns:")
assert Course.connect("cs2").assignments() == []
assert refused(Course.connect, "cs2", stack="missing")

# Bundles.
first = course.push(load_bundle(DUPLICATES))
check(
    first, BundleVersion, version=first.version, pushed_at=first.pushed_at, checksum=first.checksum
)
assert course.assignments() == ["duplicates"]
assert isinstance(course.bundle(assignment="duplicates"), Bundle)
assert refused(course.bundle, "missing")

# Uploads.
form = course.upload_form(
    assignment="duplicates", student="student-1", file="a.py", max_bytes=100_000, expires_in=60
)
check(form, UploadForm, url=form.url, fields=form.fields)
assert UploadForm(form.url, form.fields).url == form.url
assert form.url.startswith("http")
assert form.fields["key"] == "submissions/cs2/duplicates/student-1/a.py"
assert course.upload_form("duplicates", "student-1", "a.py").fields["key"] == form.fields["key"]

upload = course.submit(assignment="duplicates", student="student-1", file="a.py", data=UNMATCHED)
assert upload.key == form.fields["key"]
parts = {"course": "cs2", "assignment": "duplicates", "student": "student-1", "file": "a.py"}
check(upload, Upload, **parts, version=upload.version)
check(Upload.from_key(key=upload.key, version="v1"), Upload, **parts, version="v1")
assert course.download(upload=upload) == UNMATCHED
assert refused(course.submit, "duplicates", "a/b", "a.py", WRONG)
assert course.wait(Upload.from_key(upload.key, "missing"), timeout=0) is None

# Results.
found = course.wait(upload=upload, timeout=120)
assert isinstance(found.result, Result) and found.result.verdict == "efficient"
check(
    found,
    CloudResult,
    upload=upload,
    bundle_version=first.version,
    uploaded_at=found.uploaded_at,
    graded_at=found.graded_at,
    order=found.order,
    result=found.result,
)
message = json.loads(json.dumps(found.to_json()))
assert CloudResult.from_json(data=message) == found and message["result_id"] == found.result_id
assert set(message) <= set(result_schema()["properties"])

wrong = course.wait(course.submit("duplicates", "student-2", "a.py", WRONG))
assert wrong.result.verdict == "incorrect"
eventually(lambda: list(course.results("duplicates")) == [found, wrong])
wanted = {"assignment": "duplicates", "student": "student-1", "needs_review": True, "history": True}
assert list(course.results(**wanted)) == [found]
check(course.page(**wanted, size=50, after=None), Page, results=(found,), next=None)
page = course.page("duplicates", size=1)
assert page.results == Page((found,), page.next).results == (found,)
assert course.page("duplicates", size=1, after=page.next).results == (wrong,)

# Versions.
shutil.copytree(DUPLICATES, "edited")
Path("edited/statement.md").write_text("Does any number occur twice?\n")
second = course.push(bundle=load_bundle("edited"), assignment="duplicates")
assert course.versions(assignment="duplicates") == [second, first]
assert course.regrade(assignment="duplicates", history=True) == 2
eventually(lambda: {r.bundle_version for r in course.results("duplicates")} == {second.version})
assert course.wait(upload).order > found.order
assert course.regrade("duplicates") == 0
assert course.rollback("duplicates").checksum == first.checksum
assert course.rollback(assignment="duplicates", version=second.version).checksum == second.checksum
