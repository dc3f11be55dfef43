"""The `tracegrade` command.

Each command is a module here with `configure(parser)` and `run(args) -> int`. Only the one that is
being run is imported, so that grading a file does not pay for boto3.
"""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import Final

from tracegrade import debugging
from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain

_GROUPS: Final = {
    "for teachers, to write an assignment": {
        "new": "start a bundle that already works",
        "learn": "find a class's strategies, and write them into a bundle as examples",
        "check": "test a bundle and its examples",
        "explain": "show why a program is given a strategy, or why it is not",
        "inbox": "group the correct programs that have no strategy",
        "draft": "write a spec from examples of a strategy",
    },
    "for teachers, to grade a class": {
        "grade": "grade files and folders",
        "report": "write a class report and a gradebook",
        "export": "write an autograder for Gradescope or PrairieLearn",
    },
    "for teachers, to run a course on the stack": {
        "push": "check a bundle and publish it to a course",
        "versions": "list the pushed versions of a bundle",
        "rollback": "go back to an earlier version of a bundle",
        "invite": "give each student a personal link to the page",
        "revoke": "end a student's links",
        "register": "let a course platform open the page, by LTI 1.3",
        "submit": "upload a submission to a course",
        "results": "show the results of a course",
        "regrade": "grade uploads again with the current bundle",
    },
    "for operators": {
        "doctor": "check the sandbox on this machine, or an AWS account and its stack",
        "status": "show how many uploads wait or have failed, and why",
        "redrive": "retry the uploads that could not be graded",
        "erase": "delete a student's uploads and results",
    },
    "to try it on this machine": {
        "demo": "watch uploads come back as feedback, on this machine",
        "local": "run the whole stack on this machine",
    },
}
COMMANDS: Final = {name: summary for group in _GROUPS.values() for name, summary in group.items()}

# Top-level modules that only an extra installs.
_EXTRAS: Final = {
    "aws_lambda_powertools": "aws",
    "boto3": "aws",
    "botocore": "aws",
    "flask": "local",
    "jwcrypto": "local",
    "jwt": "aws",
    "moto": "local",
    "pylti1p3": "local",
    "werkzeug": "local",
}
# What a shell reports for a process that SIGINT or SIGPIPE ended.
_INTERRUPTED: Final = 130
_PIPE_CLOSED: Final = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0, or 1 for a failure, or 2 for a bad call or bundle."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # the terminal may know only ASCII
    try:
        status = _run(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes stdout once more as it exits, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    return status


def _run(argv: list[str]) -> int:
    from tracegrade.model.exceptions import BundleError, RunnerError

    try:
        args = _parser(argv[0] if argv else "").parse_args(argv)
        return int(args.run_command(args))
    except SystemExit as stop:  # argparse has printed the help, or what is wrong with the call
        if isinstance(stop.code, int):
            return stop.code
        raise
    except (BundleError, UsageError) as error:
        return _fail(str(error), 2)
    except RunnerError as error:
        from tracegrade.sandbox.host.runner import unsupported_reason

        fault = f"The sandbox failed, which is no fault of the submission. {error}"
        return _fail(unsupported_reason() or fault, 1)
    except ModuleNotFoundError as error:
        extra = _EXTRAS.get((error.name or "").partition(".")[0])
        if extra is None:
            raise
        extra = "local" if argv[0] in ("local", "demo") else extra
        return _fail(f"This command needs {error.name}. Install tracegrade[{extra}].", 2)


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tracegrade",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        description=_overview(),
        epilog="`tracegrade COMMAND --help` describes one command.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(
        prog=parser.prog, metavar="COMMAND", required=True, help=argparse.SUPPRESS
    )
    if chosen not in COMMANDS:  # argparse is about to print the help, or the choices.
        for name in COMMANDS:
            commands.add_parser(name)
        return parser
    summary = COMMANDS[chosen]
    command = commands.add_parser(chosen, description=f"{summary[0].upper()}{summary[1:]}.")
    module = importlib.import_module(f"{__name__}.{chosen}")
    module.configure(command)
    command.set_defaults(run_command=module.run)
    return parser


def _overview() -> str:
    """argparse can list commands only under one heading."""
    lines = ["Tells students why their correct Python program is slow, and how to fix it."]
    width = max(map(len, COMMANDS))
    for users, group in _GROUPS.items():
        lines += ["", f"commands {users}:"]
        lines += [f"  {name:<{width}}  {summary}" for name, summary in group.items()]
    return "\n".join(lines)


class _ShowVersion(argparse.Action):
    """argparse's own action needs the version up front, and looking it up slows every command."""

    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"tracegrade {version('tracegrade')}")
        parser.exit()


def _fail(message: str, status: int) -> int:
    debugging.show_traceback("the command failed")
    print(f"tracegrade: {plain(message)}", file=sys.stderr)
    return status
