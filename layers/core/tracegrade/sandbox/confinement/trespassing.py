"""The child's side of `checkup`."""

import os
import time
from collections.abc import Callable


def attempt(request: bytes, send: Callable[[bytes], None]) -> None:
    action, _, argument = request.partition(b" ")
    try:
        if action == b"allocate":
            held = b"x" * int(argument)
            time.sleep(1)  # Long enough to be seen, where it is the host that watches memory.
            del held
        elif action == b"read":
            os.open(os.fsdecode(argument), os.O_RDONLY)
        else:
            os.pipe()
    except PermissionError:
        send(b"refused")
