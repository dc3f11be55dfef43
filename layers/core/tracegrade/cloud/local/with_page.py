"""The local stack with the student's page, and with the courier at work."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Final

from aws_lambda_powertools import Logger

from tracegrade.cloud.local.access import endpoint, local_clients
from tracegrade.cloud.local.gateway import gateway
from tracegrade.cloud.local.loopback import listening, serving
from tracegrade.cloud.local.provisioning import read_template
from tracegrade.cloud.local.server import LocalStack, local_stack
from tracegrade.cloud.portal.courier import Courier
from tracegrade.cloud.portal.routes import Portal

UPLOADS_PER_HOUR: Final[int] = read_template()["Parameters"]["UploadsPerHour"]["Default"]
_POLL_SECONDS: Final = 0.3


@contextmanager
def local_site(port: int, page_port: int, logger: Logger) -> Iterator[LocalStack]:
    """The page has a port of its own, so that the bucket is another origin, as it is on AWS."""
    with (
        listening(page_port, "--page-port") as listener,
        local_stack(port, page_url=endpoint(listener.getsockname()[1])) as local,
    ):
        portal = Portal(local.stack, local_clients(local.port), logger, UPLOADS_PER_HOUR)
        courier = Courier(local.stack, local_clients(local.port), logger)
        stopping = threading.Event()

        def send_marks() -> None:
            while not stopping.wait(_POLL_SECONDS):
                local.deliver_from(local.stack.mark_queue, courier)

        # A thread of its own, so that a platform which does not answer holds up no grading.
        thread = threading.Thread(target=send_marks, daemon=True)
        with serving(listener, gateway(portal)):
            thread.start()
            try:
                yield local
            finally:
                stopping.set()
                thread.join()
