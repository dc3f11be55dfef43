"""`tracegrade redrive`: gives dead letters, of every course of the stack, another try."""

import argparse
import sys

from tracegrade.cli.course_options import add_stack_options, open_stack
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.events import read_events
from tracegrade.cloud.queues import HIDDEN, dead_letters, depth, redrive
from tracegrade.model.escaping import plain
from tracegrade.model.showing import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--list", action="store_true", help="only show the dead letters")
    add_stack_options(parser)


def run(args: argparse.Namespace) -> int:
    with open_stack(args) as (stack, clients):
        expected = depth(clients["sqs"], stack.dead_letter_queue).total
        if args.list:
            letters = dead_letters(clients["sqs"], stack)
            for letter in letters:
                print(plain(_describe(letter.body), one_line=True))
            count, fate = len(letters), "waiting"
        else:
            count, fate = redrive(clients["sqs"], stack), "queued again"
    print(f"{counted(count, 'dead letter')} {fate}.")
    if count < expected:
        print(HIDDEN, file=sys.stderr)
    return 0


def _describe(body: str) -> str:
    try:
        return ", ".join(f"{event.time}  {event.key}" for event in read_events(body))
    except CloudError as error:
        return f"{error} {body[:80]}"
