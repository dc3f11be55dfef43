"""A sandbox entry for debugging: it answers with the rewritten program, and runs none of it."""

import ast
from collections.abc import Callable
from textwrap import indent

from tracegrade.guest.program.compiling import Source
from tracegrade.guest.program.source_files import Refused
from tracegrade.guest.rewriting.rewriter import PLACEHOLDER
from tracegrade.model.protocol import decode_request


def serve(data: bytes, send: Callable[[bytes], None]) -> None:
    request = decode_request(data)
    try:
        source = Source(request)
        rewriters = {"counting": source.counting_rewriter()}
        if request.inputs:
            rewriters["tracing"] = source.tracing_rewriter()
        for purpose, rewriter in rewriters.items():
            text = ast.unparse(ast.Module(rewriter.visit_all(source.fresh_body()), []))
            text = indent(text.replace(repr(PLACEHOLDER), "hooks"), "  ")
            send(f"rewritten for {purpose}:\n{text}\n".encode(errors="backslashreplace"))
    except (Refused, RecursionError):
        send(b"the program cannot be rewritten")
    except ValueError as error:  # Not every tree has a text: it may hold a huge integer, say.
        send(f"the rewritten program cannot be written out: {error}".encode())
