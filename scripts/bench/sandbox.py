"""Times the sandbox alone: starting its warm parent, and one request that does nothing.

Run it as `python -m scripts.bench.sandbox`. It adds up the processor time of the host, the warm
parent and the children.
"""

import resource
import statistics

from tracegrade.sandbox.channel import LAYERS
from tracegrade.sandbox.host.runner import Sandbox

ROUNDS = 5
REQUESTS = 200
# The session's imports make every fork dearer, so they are loaded although nothing is graded.
IDLE = f"{__file__.removesuffix('.py')}_idle.py:serve"


def processor_seconds() -> float:
    usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return sum(usage.ru_utime + usage.ru_stime for usage in usages)


def milliseconds(layers: tuple[str, ...], requests: int) -> float:
    """The median cost of a sandbox's whole life."""
    taken = []
    for _ in range(ROUNDS):
        before = processor_seconds()
        with Sandbox(entry=IDLE, layers=layers) as sandbox:
            if sandbox.active_layers() != layers:
                raise SystemExit(f"This machine does not grant all of {layers}.")
            for _ in range(requests):
                sandbox.run(b"")
        taken.append(processor_seconds() - before)
    return 1000 * statistics.median(taken)


if __name__ == "__main__":
    for chosen in (("audit",), LAYERS):
        start = milliseconds(chosen, 0)
        request = (milliseconds(chosen, REQUESTS) - start) / REQUESTS
        print(f"{', '.join(chosen):<26} start {start:4.0f} ms   request {request:4.1f} ms")
