"""The grader function: its settings, its log and its metrics."""

import os
from functools import cache, partial
from typing import Any, Final

from aws_lambda_powertools import Logger, Metrics
from aws_lambda_powertools.metrics import MetricUnit
from aws_lambda_powertools.utilities.typing import LambdaContext

from tracegrade.cloud.batching import BatchGrader
from tracegrade.cloud.invoking import LambdaRunner
from tracegrade.cloud.pipeline import Pipeline
from tracegrade.cloud.stack import Clients, Stack

SERVICE: Final = "tracegrade"


@cache
def _deployed() -> tuple[BatchGrader, Logger, Metrics]:
    stack, clients = Stack.from_environment(os.environ), Clients()
    shared = os.environ["RUNNERS"] == "shared"
    runner_for = partial(
        LambdaRunner, clients["lambda"], os.environ["RUNNER_FUNCTION"], shared=shared
    )
    logger = Logger(service=SERVICE)
    grader = BatchGrader(Pipeline(stack, clients, runner_for), stack, clients, logger)
    return grader, logger, Metrics(namespace=SERVICE, service=os.environ["STACK_NAME"])


def handle(batch: dict[str, Any], context: LambdaContext) -> dict[str, Any]:
    grader, logger, metrics = _deployed()
    logger.append_keys(request_id=context.aws_request_id)
    response = grader(batch, context)
    for status in ("graded", "duplicate", "ignored", "postponed", "failed"):
        metrics.add_metric(status.title(), MetricUnit.Count, grader.counts[status])
    metrics.add_metric("Waited", MetricUnit.Seconds, grader.longest_wait)
    metrics.flush_metrics()
    return response
