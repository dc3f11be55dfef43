"""What travels between the host, the warm parent and a child.

The program shares its process with the result channel, so it can write to it. Each of our frames
therefore starts with a key that the host draws for one request, and any other byte ends the run.
"""

import struct
from typing import Final

LAYERS: Final = ("audit", "seccomp", "landlock")
"""The layers that tests can switch off. Resource limits always apply."""

KEY_BYTES: Final = 16

REQUEST: Final = struct.Struct(f"!{KEY_BYTES}sQ")
"""Host to child: the key and the length of the request that follows."""

FRAME: Final = struct.Struct(f"!{KEY_BYTES}scQ")
"""Child to host: the key, one of the kinds below, and the length of the payload that follows."""

OUTPUT: Final = b"o"
FINISHED: Final = b"f"
OUT_OF_MEMORY: Final = b"m"
BLOCKED: Final = b"b"
FAULT: Final = b"!"

OFFER: Final = struct.Struct("!iidB")
"""Parent to host, with the two pipes of a fresh child: its process id, the exit code and CPU
seconds of the child before it, and a bit for each active layer."""

RELEASE: Final = b"r"
"""Host to parent: end the current child and offer another."""
