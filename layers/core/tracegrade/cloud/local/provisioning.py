"""Creates the template's buckets, queues, table and topics on moto, so the two cannot differ."""

import json
from functools import cache
from typing import Any, Final

from cfnlint.decode import cfn_yaml  # type: ignore[import-untyped]

from tracegrade.cloud.queues import queue_arn
from tracegrade.cloud.stack import Clients, Stack
from tracegrade.shipped import shipped

_TYPES: Final = {"AWS::S3::Bucket", "AWS::SQS::Queue", "AWS::DynamoDB::Table", "AWS::SNS::Topic"}
# These need parameters, or keys that moto does not have.
_LEFT_OUT: Final = {"CorsConfiguration", "SSESpecification"}


def read_template() -> dict[str, Any]:
    """With `!Ref x` and the like in their long form."""
    template: dict[str, Any] = json.loads(_template_as_json())
    return template


@cache
def _template_as_json() -> str:
    return json.dumps(cfn_yaml.loads(shipped("infra/template.yaml").read_text(encoding="utf-8")))


def provision(name: str, clients: Clients, page_url: str = "") -> Stack:
    """With `page_url`, it is as if deployed with the student's page at that address."""
    template = read_template()
    resources = {
        logical: {
            "Type": resource["Type"],
            "Properties": {
                key: value
                for key, value in resource.get("Properties", {}).items()
                if key not in _LEFT_OUT
            },
        }
        for logical, resource in template["Resources"].items()
        if resource["Type"] in _TYPES and (page_url or "Condition" not in resource)
    }
    outputs = {
        key: {"Value": output["Value"]}
        for key, output in template["Outputs"].items()
        if isinstance(output["Value"], str) or output["Value"].get("Ref") in resources
    }
    if page_url:
        made = _make_keys(clients, name, template["Resources"]) | {"PageUrl": page_url}
        outputs |= {key: {"Value": value} for key, value in made.items()}
    body = json.dumps({"Resources": resources, "Outputs": outputs})
    clients["cloudformation"].create_stack(StackName=name, TemplateBody=body)
    stack = Stack.find(name, clients)
    # moto's CloudFormation ignores a bucket's versioning and notifications.
    _configure(clients, stack, stack.course_bucket, resources["CourseBucket"]["Properties"])
    _configure(clients, stack, stack.spec_bucket, resources["SpecBucket"]["Properties"])
    if page_url:
        subscribe(clients, stack, stack.mark_queue)
    return stack


def subscribe(clients: Clients, stack: Stack, queue: str, **attributes: str) -> None:
    clients["sns"].subscribe(
        TopicArn=stack.result_topic,
        Protocol="sqs",
        Endpoint=queue_arn(clients["sqs"], queue),
        Attributes={"RawMessageDelivery": "true", **attributes},
    )


def _make_keys(clients: Clients, name: str, resources: dict[str, Any]) -> dict[str, str]:
    """moto's CloudFormation would generate no secret, and ignore the kind of key."""
    manager, kind = clients["secretsmanager"], resources["SigningKey"]["Properties"]
    rules = resources["LinkSecret"]["Properties"]["GenerateSecretString"]
    password = manager.get_random_password(**rules)["RandomPassword"]
    key = clients["kms"].create_key(KeySpec=kind["KeySpec"], KeyUsage=kind["KeyUsage"])
    return {
        "LinkSecret": manager.create_secret(Name=name, SecretString=password)["ARN"],
        "SigningKey": key["KeyMetadata"]["KeyId"],
    }


def _configure(clients: Clients, stack: Stack, bucket: str, properties: dict[str, Any]) -> None:
    s3 = clients["s3"]
    s3.put_bucket_versioning(
        Bucket=bucket, VersioningConfiguration=properties["VersioningConfiguration"]
    )
    queues = {"UploadQueue": stack.upload_queue}
    notifications = [
        {
            "QueueArn": queue_arn(clients["sqs"], queues[wanted["Queue"]["Fn::GetAtt"][0]]),
            "Events": [wanted["Event"]],
            "Filter": {"Key": {"FilterRules": wanted["Filter"]["S3Key"]["Rules"]}},
        }
        for wanted in properties.get("NotificationConfiguration", {}).get("QueueConfigurations", ())
    ]
    s3.put_bucket_notification_configuration(
        Bucket=bucket, NotificationConfiguration={"QueueConfigurations": notifications}
    )
