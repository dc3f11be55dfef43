"""`tracegrade local`: keeps the whole stack running on loopback, until Ctrl-C."""

import argparse
import sys

from aws_lambda_powertools import Logger

from tracegrade.cli.course_options import DEFAULT_PORT, add_port_option
from tracegrade.cli.usage import UsageError
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.local.access import endpoint, environment, isolate


def configure(parser: argparse.ArgumentParser) -> None:
    add_port_option(parser)


def run(args: argparse.Namespace) -> int:
    isolate(args.port)
    # moto reads its settings as it is imported.
    from tracegrade.cloud.local.server import local_stack

    try:
        with local_stack(args.port) as local:
            grader = local.grader(logger=Logger("tracegrade", "INFO", stream=sys.stderr))
            option = "--local" + (f" --port {args.port}" if args.port != DEFAULT_PORT else "")
            settings = " ".join(f"{name}={value}" for name, value in environment(args.port).items())
            print(
                f"The stack is running at {endpoint(args.port)}. Ctrl-C stops and erases it.\n\n"
                "In another terminal:\n"
                f"  tracegrade push BUNDLE --course demo {option}\n"
                f"  tracegrade submit ASSIGNMENT FILE --student ada --course demo {option}\n"
                f"  tracegrade results --course demo {option}\n\n"
                "For the AWS CLI or your own subscriber:\n"
                f"  unset AWS_PROFILE AWS_REGION; export {settings}\n"
                f"  Course bucket: {local.stack.course_bucket}\n"
                f"  Result topic: {local.stack.result_topic}\n",
                flush=True,
            )
            while True:
                local.deliver(grader, wait=1)
    except CloudError as error:
        raise UsageError(str(error)) from error
    except KeyboardInterrupt:
        return 0
