"""`tracegrade doctor`: the sandbox's layers on this machine, or the state of an AWS account."""

import argparse
import platform
import sys
import textwrap
from typing import Final

from tracegrade.cli.course_options import add_stack_options, open_account
from tracegrade.cli.usage import UsageError
from tracegrade.model.escaping import plain
from tracegrade.sandbox.host.checkup import check_layers
from tracegrade.sandbox.host.runner import unsupported_reason

_PURPOSES: Final = {
    "limits": "caps on memory, processor time and output",
    "audit": "Python refuses files, the network and other programs",
    "seccomp": "the kernel refuses the network, other programs and writing files",
    "landlock": "the kernel refuses every file outside Python's own library",
}
_WIDTH: Final = 100
_REQUIRED: Final = ("limits", "audit")
_NEEDS: Final = {
    "seccomp": "Linux on x86-64 or ARM64, and a container that allows filters",
    "landlock": "Linux 5.13 or later with Landlock enabled, and a container that allows it",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Each layer is tested alone, by a program that tries what the layer must stop. "
        "Exits with 0 if submissions can be graded here, and with 1 if they cannot. "
        "With --aws, it exits with 1 if something must be changed or could not be checked."
    )
    parser.add_argument(
        "--strict",
        action="store_true",
        help="exit with 1 unless every layer is active, or with --aws unless every check is ok",
    )
    parser.add_argument(
        "--aws", action="store_true", help="check the account's quotas and the deployed stack"
    )
    add_stack_options(parser)


def run(args: argparse.Namespace) -> int:
    if args.local:
        raise UsageError("A local stack has no quotas or functions to check. Leave out --local.")
    return _check_aws(args) if args.aws else _check_sandbox(args)


def _check_aws(args: argparse.Namespace) -> int:
    from tracegrade.cloud.readiness import check_account

    states = set()
    with open_account(args) as (name, clients):
        for check in check_account(name, clients):
            start = f"{check.name:<10}{check.state:<9}"
            lines = textwrap.wrap(plain(check.text), _WIDTH - len(start), break_on_hyphens=False)
            print(start + f"\n{'':<{len(start)}}".join(lines))
            states.add(check.state)
    return int(bool(states - ({"ok"} if args.strict else {"ok", "note"})))


def _check_sandbox(args: argparse.Namespace) -> int:
    print(f"Python {platform.python_version()} on {sys.platform} ({platform.machine()})\n")
    if reason := unsupported_reason():
        print(reason)
        return 1
    layers = check_layers()
    for name, purpose in _PURPOSES.items():
        print(f"{name:<10}{'active' if layers[name] else 'off':<8}{purpose}")
        if not layers[name] and name in _NEEDS:
            print(f"{'':<18}It needs {_NEEDS[name]}.")
    if not all(layers[name] for name in _REQUIRED):
        print("\nThe sandbox does not work here. Do not grade other people's programs with it.")
        return 1
    if all(layers.values()):
        print("\nEvery layer is active.")
        return 0
    print(
        "\nYou can grade here, and mistakes are contained. A student who sets out to break Python"
        "\nitself could reach your files, so use a container or a virtual machine that holds"
        "\nnothing else."
    )
    return 1 if args.strict else 0
