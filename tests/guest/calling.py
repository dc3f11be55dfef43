"""Serving small programs in the real sandbox."""

from textwrap import dedent

from tracegrade.model.protocol import Request, encode_request
from tracegrade.model.shapes import Shape
from tracegrade.model.values import snapshot
from tracegrade.model.wire import encode
from tracegrade.sandbox.host.replies import read_reply
from tracegrade.sandbox.host.runner import default_sandbox


def encoded(*arguments):
    return encode(snapshot(arguments))


def serve(source, **fields):
    request = Request(dedent(source).lstrip("\n"), Shape("f"), **fields)
    return read_reply(default_sandbox().run(encode_request(request)), request)
