"""`tracegrade demo`: from an upload to a subscriber's message, on this machine."""

import argparse
import json
from pathlib import PurePosixPath
from typing import Final

from rich.text import Text

from tracegrade.bundle.files import examples
from tracegrade.bundle.loading import load_bundle
from tracegrade.cli.render import print_result
from tracegrade.cli.terminal import console
from tracegrade.cloud.local.access import endpoint, isolate
from tracegrade.cloud.results import CloudResult
from tracegrade.shipped import shipped

_WRONG: Final = b"""\
def is_anagram(s, t):
    return set(s) == set(t)
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the messages as they were sent")


def run(args: argparse.Namespace) -> int:
    # The stack's clients get its real port. Any other client would find nothing on this one.
    isolate(port=0)
    steps = console(stderr=True)
    steps.print("Starting S3, SQS, DynamoDB and SNS on this machine (moto)...")
    # moto reads its settings as it is imported.
    from tracegrade.cloud.local.server import local_stack

    bundle = load_bundle(shipped("assignments/anagram"))
    shortest = [
        min(paths, key=lambda path: len(bundle.files[path]))
        for paths in examples(bundle.files).values()
    ]
    uploads = [(PurePosixPath(path).name, bundle.files[path]) for path in shortest]
    uploads.append(("wrong.py", _WRONG))
    received = 0
    with local_stack() as local:
        course, grader, inbox = local.course("demo"), local.grader(), local.subscribe()
        pushed = course.push(bundle)
        steps.print(f"Pushed {bundle.name} to {endpoint(local.port)} as version {pushed.version}.")
        for number, (file, data) in enumerate(uploads, 1):
            upload = course.submit(bundle.name, f"student-{number}", file, data)
            steps.print(Text(f"\nUploaded {upload.key}. The subscriber receives:", "dim"))
            while local.deliver(grader):
                pass
            for message in local.receive(inbox):
                received += 1
                if args.json:
                    print(message, flush=True)
                else:
                    print_result(CloudResult.from_json(json.loads(message)).result)
        stored = sum(1 for _ in course.results(bundle.name))
    steps.print(f"\n{len(uploads)} uploads, {stored} stored results, {received} messages.")
    steps.print("\nTo open the student's page, run `make page` or `tracegrade local --demo`.")
    return 0 if len(uploads) == stored == received else 1
