"""`tracegrade local`: keeps the whole stack running on loopback, until Ctrl-C."""

import argparse
import sys
from typing import TYPE_CHECKING, Final

from aws_lambda_powertools import Logger

from tracegrade.bundle.loading import load_bundle
from tracegrade.cli.course_options import DEFAULT_PORT, add_port_option
from tracegrade.cli.usage import UsageError, positive
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.local.access import endpoint, environment, isolate
from tracegrade.cloud.portal.admission import MAX_DAYS, Pass, Passes
from tracegrade.cloud.record_store import DAY
from tracegrade.shipped import shipped

if TYPE_CHECKING:
    from tracegrade.cloud.local.server import LocalStack

_ADA: Final = Pass(course="demo", student="ada")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--demo", action="store_true", help="push a sample assignment, to try the student's page"
    )
    add_port_option(parser)
    parser.add_argument(
        "--page-port",
        type=positive,
        default=0,
        metavar="PORT",
        help="the port of the student's page (default: any that is free)",
    )


def run(args: argparse.Namespace) -> int:
    isolate(args.port)
    # moto reads its settings as it is imported.
    from tracegrade.cloud.local.with_page import local_site

    try:
        page_logger = Logger("tracegrade-page", "WARNING", stream=sys.stderr)
        with local_site(args.port, args.page_port, page_logger) as local:
            level = "WARNING" if args.demo else "INFO"  # The link stays in view.
            grader = local.grader(logger=Logger("tracegrade", level, stream=sys.stderr))
            link = Passes(local.stack, local.clients).link(_ADA, MAX_DAYS * DAY)
            print(
                f"The stack is running at {endpoint(args.port)}. Ctrl-C stops and erases it.\n",
                _push_sample(local) if args.demo else _how_to_use(local),
                f"The page of the student {_ADA.student}, in the course {_ADA.course}:",
                f"  {link}\n",
                sep="\n",
                flush=True,
            )
            while True:
                local.deliver(grader, wait=1)
    except CloudError as error:
        raise UsageError(str(error)) from error
    except KeyboardInterrupt:
        return 0


def _push_sample(local: "LocalStack") -> str:
    folder = shipped("assignments/anagram")
    local.course(_ADA.course).push(load_bundle(folder))
    return (
        "Open the link below. Hand in a slow program and then a faster one, such as:\n"
        f"  {folder / 'examples/removing/list_remove.py'}\n"
        f"  {folder / 'examples/tally/dict_countdown.py'}\n"
    )


def _how_to_use(local: "LocalStack") -> str:
    option = "--local" + (f" --port {local.port}" if local.port != DEFAULT_PORT else "")
    settings = " ".join(f"{name}={value}" for name, value in environment(local.port).items())
    return (
        "In another terminal:\n"
        f"  tracegrade push BUNDLE --course demo {option}\n"
        f"  tracegrade submit ASSIGNMENT FILE --student ada --course demo {option}\n"
        f"  tracegrade results --course demo {option}\n\n"
        "For the AWS CLI or your own subscriber:\n"
        f"  unset AWS_PROFILE AWS_REGION; export {settings}\n"
        f"  Course bucket: {local.stack.course_bucket}\n"
        f"  Result topic: {local.stack.result_topic}\n"
    )
