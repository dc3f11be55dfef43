"""Options and connections for the commands that work on a deployed course.

boto3 is imported only on connecting, so a command that also works on folders can use these.
"""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Final

from tracegrade import debugging
from tracegrade.cli.terminal import console
from tracegrade.cli.usage import UsageError, positive
from tracegrade.cloud.errors import CloudError
from tracegrade.model.escaping import plain

if TYPE_CHECKING:
    from tracegrade.cloud.course import Course
    from tracegrade.cloud.stack import Clients, Stack

DEFAULT_PORT: Final = 4573
NOTHING_PUSHED: Final = "Nothing has been pushed to this course. Is its name right?"


def add_port_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=positive,
        default=DEFAULT_PORT,
        help="the port of `tracegrade local` (default: %(default)s)",
    )


def add_stack_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--stack",
        default=os.environ.get("TRACEGRADE_STACK"),
        help="the CloudFormation stack (default: $TRACEGRADE_STACK, or tracegrade)",
    )
    parser.add_argument(
        "--local", action="store_true", help="use a running `tracegrade local`, and never AWS"
    )
    add_port_option(parser)


def add_course_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--course",
        default=os.environ.get("TRACEGRADE_COURSE"),
        help="the course's name (default: $TRACEGRADE_COURSE)",
    )
    add_stack_options(parser)


@contextmanager
def open_account(args: argparse.Namespace) -> Iterator[tuple[str, "Clients"]]:
    """The stack's name, and clients. A bad request then exits with 2, and AWS's failure with 1."""
    from botocore.exceptions import BotoCoreError, ClientError, EndpointConnectionError

    from tracegrade.cloud.local.access import isolate, local_clients
    from tracegrade.cloud.stack import DEFAULT_STACK, Clients

    if args.port != DEFAULT_PORT and not args.local:
        raise UsageError("--port needs --local.")
    try:
        if args.local:
            isolate(args.port)
            yield DEFAULT_STACK, local_clients(args.port)
        else:
            yield args.stack or DEFAULT_STACK, Clients()
    except CloudError as error:
        raise UsageError(str(error)) from error
    except (BotoCoreError, ClientError) as error:
        debugging.show_traceback("the request to AWS failed")
        message = f"The request to AWS failed. {error}"
        if args.local and isinstance(error, EndpointConnectionError):
            message = f"Nothing answers on port {args.port}. Start `tracegrade local` first."
        console(stderr=True).print(f"tracegrade: {plain(message)}")
        raise SystemExit(1) from error


@contextmanager
def open_stack(args: argparse.Namespace) -> Iterator[tuple["Stack", "Clients"]]:
    from tracegrade.cloud.stack import Stack

    with open_account(args) as (name, clients):
        yield Stack.find(name, clients), clients


@contextmanager
def open_course(args: argparse.Namespace) -> Iterator["Course"]:
    name = require_course(args)
    from tracegrade.cloud.course import Course

    with open_stack(args) as (stack, clients):
        yield Course(name, stack, clients)


def require_course(args: argparse.Namespace) -> str:
    if not args.course:
        raise UsageError("Name the course with --course, or set TRACEGRADE_COURSE.")
    return str(args.course)


def same_stack(args: argparse.Namespace) -> list[str]:
    """The options that take another command to this stack."""
    if args.local:
        return ["--local", "--port", str(args.port)]
    return ["--stack", args.stack] if args.stack else []


def require_assignment(course: "Course", assignment: str) -> None:
    """So that a mistyped name is not mistaken for an assignment that nobody has handed in."""
    if assignment not in (known := course.assignments()):
        others = f"It has: {', '.join(known)}." if known else NOTHING_PUSHED
        raise UsageError(f"{course.name!r} has no assignment {assignment!r}. {others}")
