"""The clerk function: the stack's scheduled jobs. It runs no student's or teacher's code."""

import os
from dataclasses import asdict
from typing import Any

from tracegrade.cloud.digests import send_digest
from tracegrade.cloud.erasing import expire
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.stack import Clients, Stack


def handle(event: dict[str, Any], context: object) -> dict[str, int]:
    stack, clients = Stack.from_environment(os.environ), Clients()
    match event:
        case {"job": "digest"}:
            done = {"assignments": send_digest(stack, clients, os.environ["STACK_NAME"])}
        case {"job": "expire"}:
            done = asdict(expire(stack, clients, int(os.environ["RETENTION_DAYS"])))
        case _:
            raise CloudError("The event names no job. There are `digest` and `expire`.")
    print(event["job"], done)
    return done
