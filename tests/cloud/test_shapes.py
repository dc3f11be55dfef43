"""Scripts, drivers and given/ in the cloud."""

from base64 import b64decode, b64encode
from json import loads

import pytest

from tests.shapes import exercises
from tracegrade import grade

UPLOADS = {
    "script": (exercises.distinct, exercises.DISTINCT_SLOWLY),
    "class": (exercises.queue, exercises.QUEUE.replace("popleft()", "pop()")),
    "nodes": (exercises.reverse, exercises.REVERSE_SLOWLY),
    "given": (exercises.known, exercises.KNOWN.replace("KNOWN", "WORDS")),
}


@pytest.mark.parametrize("shape", UPLOADS)
def test_the_result_is_the_local_one_and_the_runner_never_gets_the_reference(shape, empty):
    bundle, source = UPLOADS[shape][0](), UPLOADS[shape][1].encode()
    empty.course.push(bundle)
    upload = empty.course.submit(bundle.name, "ada", "a.py", source)
    empty.drain()
    assert empty.course.wait(upload, timeout=0).result == grade(source, bundle, file="a.py")
    calls = [call for call in empty.interceptor.requests if call.name == "lambda.Invoke"]
    assert calls
    for call in calls:
        request = b64decode(loads(call.parameters["Payload"])["request"])
        assert loads(request.partition(b"\n")[0])["source"] == source.decode()
        for secret in (b"the secret", bundle.files["solution.py"]):
            assert secret not in request and b64encode(secret) not in request
