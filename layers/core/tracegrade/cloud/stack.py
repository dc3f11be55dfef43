"""Where a stack's resources are, and the clients that reach them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Final, Self

from botocore.config import Config
from botocore.exceptions import ClientError
from botocore.session import get_session

from tracegrade.cloud.errors import CloudError, check_format

if TYPE_CHECKING:  # Importing boto3 would add a tenth to the grader's cold start.
    import boto3

FORMAT: Final = 1
DEFAULT_STACK: Final = "tracegrade"

_CONFIG: Final = Config(
    connect_timeout=5,
    read_timeout=25,
    retries={"mode": "standard", "total_max_attempts": 3},
)
_SERVICE_CONFIG: Final = {
    # Presigned forms would otherwise get a signature that newer regions refuse.
    "s3": Config(signature_version="s3v4"),
    # Outwait the runner's own timeout, and leave retries to the queue: they rerun a program.
    "lambda": Config(read_timeout=50, retries={"mode": "standard", "total_max_attempts": 1}),
}


class Clients:
    """One client for each service, made on first use since each takes tens of milliseconds."""

    def __init__(
        self,
        session: "boto3.Session | None" = None,
        endpoint_url: str | None = None,
        config: Config | None = None,
    ) -> None:
        self._create: Callable[..., Any] = (
            session.client if session else get_session().create_client
        )
        self._endpoint_url = endpoint_url
        self._config = config or Config()
        self._clients: dict[str, Any] = {}

    def __getitem__(self, service: str) -> Any:
        if service not in self._clients:
            config = _CONFIG.merge(_SERVICE_CONFIG.get(service, Config())).merge(self._config)
            self._clients[service] = self._create(
                service, endpoint_url=self._endpoint_url, config=config
            )
        return self._clients[service]


@dataclass(frozen=True, kw_only=True)
class Stack:
    """Each field is an output of the template, and a variable of the functions that need it."""

    course_bucket: str
    spec_bucket: str
    result_table: str
    result_topic: str
    upload_queue: str
    dead_letter_queue: str
    regrade_queue: str = ""
    digest_topic: str = ""
    """A stack that the first release deployed has neither of these."""
    page_url: str = ""
    link_secret: str = ""
    signing_key: str = ""
    mark_queue: str = ""
    """These four are empty while the student's page is off."""

    @classmethod
    def find(cls, name: str, clients: Clients) -> Self:
        if description := describe_stack(name, clients):
            return cls.from_description(description)
        raise CloudError(
            f"There is no stack named {name!r} in {clients['cloudformation'].meta.region_name}. "
            "Check the stack's name and your AWS region."
        )

    @classmethod
    def from_description(cls, description: Mapping[str, Any]) -> Self:
        name = description["StackName"]
        outputs = outputs_of(description)
        if "Format" not in outputs:
            raise CloudError(f"The stack {name!r} is not tracegrade's, or is not deployed yet.")
        check_format(f"The stack {name!r}", outputs["Format"], FORMAT)
        names = {f.name.title().replace("_", ""): f.name for f in fields(cls)}
        return cls(**{names[key]: value for key, value in outputs.items() if key in names})

    @classmethod
    def from_environment(cls, environment: Mapping[str, str]) -> Self:
        names = {f.name.upper(): f.name for f in fields(cls)}
        return cls(**{names[key]: value for key, value in environment.items() if key in names})

    def require_page(self) -> None:
        if not self.page_url:
            raise CloudError(
                "This stack's page for students is off. Deploy it again with StudentPage=enabled."
            )


def describe_stack(name: str, clients: Clients) -> Mapping[str, Any] | None:
    """CloudFormation's description, or None if there is no such stack."""
    try:
        (description,) = clients["cloudformation"].describe_stacks(StackName=name)["Stacks"]
    except ClientError as error:
        if error_code(error) == "ValidationError":
            return None
        raise
    return dict(description)


def outputs_of(description: Mapping[str, Any]) -> dict[str, str]:
    return {each["OutputKey"]: each["OutputValue"] for each in description.get("Outputs", ())}


def error_code(error: ClientError) -> str:
    return error.response.get("Error", {}).get("Code", "")


def is_missing(error: ClientError) -> bool:
    """Whether S3 has no such object or version. The answer to a HEAD has only a status."""
    return error_code(error) in {"NoSuchKey", "NoSuchVersion", "404"}
