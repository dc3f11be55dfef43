"""Whether an AWS account, and the stack in it, are ready for a deadline. Nothing is changed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from math import ceil
from typing import Any, Final, Literal

from botocore.exceptions import ClientError

from tracegrade.cloud.causes import reason
from tracegrade.cloud.queues import depth, queue_arn
from tracegrade.cloud.stack import Clients, Stack, describe_stack, outputs_of
from tracegrade.model.showing import counted

USUAL_QUOTA: Final = 1000
TENANTS_PER_CONCURRENCY: Final = 2.5
"""Environments of the runner that may exist, busy or idle, for each unit of the quota."""
DEFAULT_GRADERS: Final = 100
FEWEST_GRADERS: Final = 2
"""For one queue: Lambda takes no lower limit."""

_SPARE: Final = 2
"""Concurrency that is left for the clerk, and for a runner that is slow to be released."""
_COURIERS: Final = 2
_PAGE_SECONDS: Final = 0.2
"""A guess at one request to the page. In the emulator, it takes less than half of this."""
_USUAL_VPCS: Final = 5
_SETTLED: Final = ("CREATE_COMPLETE", "UPDATE_COMPLETE", "IMPORT_COMPLETE")
_ASK: Final = 'Ask for more in Service Quotas: AWS Lambda, "Concurrent executions".'
_DEPLOYER: Final = "Run this with the credentials that will deploy the stack."

State = Literal["ok", "note", "change", "unknown"]
Finding = tuple[State, str]


@dataclass(frozen=True)
class Check:
    name: str
    state: State
    text: str


def graders_that_fit(concurrency: int, regraders: int = FEWEST_GRADERS) -> int:
    """Each grader keeps one runner busy."""
    return (concurrency - _SPARE) // 2 - regraders


def check_account(name: str, clients: Clients) -> Iterator[Check]:
    """Also before the stack is deployed. One check that AWS refuses does not stop the others."""
    description = describe_stack(name, clients) or {}
    parameters = {p["ParameterKey"]: p["ParameterValue"] for p in description.get("Parameters", ())}
    checks: dict[str, Callable[[], Iterator[Finding]]] = {
        "stack": lambda: _stack(name, description),
        "quota": lambda: _quota(clients, parameters),
    }
    if not description:
        checks["network"] = lambda: _network(clients)
    elif description.get("Outputs"):
        stack = Stack.from_description(description)
        checks |= {
            "events": lambda: _events(clients, stack),
            "triggers": lambda: _triggers(clients, stack),
            "e-mail": lambda: _email(clients, stack, description),
            "failures": lambda: _failures(clients, stack),
        }
    for title, check in checks.items():
        try:
            yield from (Check(title, *finding) for finding in check())
        except ClientError as error:
            who = "The stack's OperatorPolicy allows it." if description else _DEPLOYER
            yield Check(title, "unknown", f"{reason(error)} {who}")


def _stack(name: str, description: Mapping[str, Any]) -> Iterator[Finding]:
    status = description.get("StackStatus", "")
    if not description:
        yield "note", f"There is no stack named {name!r} in this region yet."
    elif status == "REVIEW_IN_PROGRESS":
        yield "change", "Its first change set failed or was not run, so it is empty. Deploy again."
    elif status.endswith("_IN_PROGRESS"):
        yield "change", f"It is {status}. Wait for that to end."
    elif not description.get("Outputs"):
        yield (
            "change",
            f"It is {status}. Read its events in CloudFormation, delete it and deploy again. If "
            "the account refused TenancyConfig, deploy with Runners=shared.",
        )
    elif status not in _SETTLED:
        yield "change", f"It is {status}. Read its events in CloudFormation, and deploy again."
    elif not Stack.from_description(description).regrade_queue:
        yield "change", "An earlier release deployed it. Build and deploy again: its data is kept."
    else:
        yield "ok", f"{name} is deployed."


def _quota(clients: Clients, parameters: Mapping[str, str]) -> Iterator[Finding]:
    limits = clients["lambda"].get_account_settings()["AccountLimit"]
    quota, free = limits["ConcurrentExecutions"], limits["UnreservedConcurrentExecutions"]
    graders = int(parameters.get("MaximumGraders", DEFAULT_GRADERS))
    regraders = int(parameters.get("MaximumRegraders", FEWEST_GRADERS))
    room = f"Lambda runs {free:,} functions at once here"
    if graders <= (fit := graders_that_fit(free, regraders)):
        yield "ok", f"{room}, which is enough for {graders} graders and their runners."
    elif (most := graders_that_fit(free)) < FEWEST_GRADERS:
        yield "change", f"{room}, which is too few for any deploy. {_ASK}"
    else:
        setting = f"MaximumGraders={fit}"
        if fit < FEWEST_GRADERS:
            setting = f"MaximumGraders={min(most, graders)} MaximumRegraders={FEWEST_GRADERS}"
        crowd = f"{graders} graders and {regraders} regraders would crowd out their runners"
        yield "change", f"{room}, so {crowd}. Deploy with {setting}."
    if parameters.get("StudentPage") == "enabled":
        wanted = _COURIERS + ceil(int(parameters["PageRequestsPerSecond"]) * _PAGE_SECONDS)
        if (left := max(free - 2 * (graders + regraders), 0)) < wanted:
            yield (
                "note",
                f"The student's page may run {wanted} functions at once, and the graders leave "
                f"{left}. In a rush, both will be slow, and nothing is lost. {_ASK}",
            )
    if parameters.get("Runners") != "shared":
        students = int(TENANTS_PER_CONCURRENCY * quota)
        limit = f"{students:,} students can have a runner at once, idle ones included."
        if quota < USUAL_QUOTA:
            yield "note", f"{limit} Others wait for minutes. {_ASK} Or deploy with Runners=shared."
        else:
            yield "ok", limit


def _network(clients: Clients) -> Iterator[Finding]:
    count = len(clients["ec2"].describe_vpcs()["Vpcs"])
    found = f"The region has {counted(count, 'VPC')}, and the stack adds one."
    if count < _USUAL_VPCS:
        yield "ok", found
    else:
        yield "note", f"{found} Unless you have raised the quota of {_USUAL_VPCS}, delete one."


def _events(clients: Clients, stack: Stack) -> Iterator[Finding]:
    queue, broken = queue_arn(clients["sqs"], stack.upload_queue), []
    for bucket in (stack.course_bucket, *([stack.spec_bucket] if stack.regrade_queue else [])):
        sent = clients["s3"].get_bucket_notification_configuration(Bucket=bucket)
        if queue not in [each["QueueArn"] for each in sent.get("QueueConfigurations", ())]:
            broken.append(f"{bucket} sends no events to the upload queue.")
        if clients["s3"].get_bucket_versioning(Bucket=bucket).get("Status") != "Enabled":
            broken.append(f"{bucket} does not keep versions.")
    for problem in broken:
        repair = "Set that again as the template has it, then run `tracegrade regrade --missing`."
        yield "change", f"{problem} {repair}"
    if not broken:
        yield "ok", "The buckets keep versions, and send their events to the upload queue."


def _triggers(clients: Clients, stack: Stack) -> Iterator[Finding]:
    idle = []
    for queue in filter(None, (stack.upload_queue, stack.regrade_queue)):
        arn = queue_arn(clients["sqs"], queue)
        found = clients["lambda"].list_event_source_mappings(EventSourceArn=arn)
        if "Enabled" not in [each["State"] for each in found["EventSourceMappings"]]:
            idle.append(arn.rpartition(":")[2])
    for name in idle:
        yield "change", f"No grader reads {name}. Enable its trigger on the grader function."
    if not idle:
        yield "ok", "The grader reads its queues."


def _email(clients: Clients, stack: Stack, description: Mapping[str, Any]) -> Iterator[Finding]:
    outputs = outputs_of(description)
    for parameter, topic, what in (
        ("AlarmEmail", outputs["AlarmTopic"], "alarms"),
        ("TeacherEmail", stack.digest_topic, "digests"),
    ):
        if not topic:
            continue
        found = clients["sns"].list_subscriptions_by_topic(TopicArn=topic)["Subscriptions"]
        waiting = [each for each in found if not each["SubscriptionArn"].startswith("arn:")]
        for each in waiting:
            yield "change", f"{each['Endpoint']} gets no {what} until it confirms SNS's e-mail."
        if not found:
            yield "note", f"Nobody gets {what}. Deploy with {parameter}."
        elif not waiting:
            yield "ok", f"The {what} go to {counted(len(found), 'subscriber')}."


def _failures(clients: Clients, stack: Stack) -> Iterator[Finding]:
    if count := depth(clients["sqs"], stack.dead_letter_queue).total:
        yield "change", f"{counted(count, 'dead letter')}. `tracegrade status` says why."
    else:
        yield "ok", "There are no dead letters."
