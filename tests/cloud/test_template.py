"""What the template promises. `sam validate --lint` checks only that it is well formed."""

import json
from dataclasses import fields

import pytest

from tracegrade.cloud import handler, invoking
from tracegrade.cloud.local.access import local_clients
from tracegrade.cloud.local.provisioning import read_template
from tracegrade.cloud.stack import FORMAT, Stack
from tracegrade.cloud.uploads import PREFIX
from tracegrade.sandbox.host.runner import CPU_SECONDS, MEMORY_BYTES

TEMPLATE = read_template()
RESOURCES = TEMPLATE["Resources"]


def of(name):
    return RESOURCES[name]["Properties"]


def named(kind):
    return [name for name, resource in RESOURCES.items() if resource["Type"].startswith(kind)]


def arn(name):
    return {"Fn::GetAtt": [name, "Arn"]}


@pytest.mark.parametrize("name", ["CourseBucket", "SpecBucket"])
def test_buckets_are_private_encrypted_and_versioned(name):
    bucket = of(name)
    assert list(bucket["PublicAccessBlockConfiguration"].values()) == [True] * 4
    assert bucket["BucketEncryption"]["ServerSideEncryptionConfiguration"]
    assert bucket["VersioningConfiguration"] == {"Status": "Enabled"}
    (statement,) = of(f"{name}Policy")["PolicyDocument"]["Statement"]
    assert statement["Effect"] == "Deny"
    assert statement["Condition"] == {"Bool": {"aws:SecureTransport": "false"}}
    assert "Expiration" not in json.dumps(bucket)


@pytest.mark.parametrize("name", ["CourseBucket", "SpecBucket", "ResultTable", "DeadLetterQueue"])
def test_data_outlives_the_stack(name):
    assert RESOURCES[name]["DeletionPolicy"] == RESOURCES[name]["UpdateReplacePolicy"] == "Retain"


def test_results_are_encrypted_and_can_be_recovered():
    assert of("ResultTable")["PointInTimeRecoverySpecification"]["PointInTimeRecoveryEnabled"]
    assert of("ResultTable")["SSESpecification"]["SSEEnabled"]
    assert of("ResultTopic")["KmsMasterKeyId"]


def test_every_kind_of_upload_reaches_the_grader_through_the_queue():
    (notification,) = of("CourseBucket")["NotificationConfiguration"]["QueueConfigurations"]
    assert notification == {
        "Event": "s3:ObjectCreated:*",
        "Queue": arn("UploadQueue"),
        "Filter": {"S3Key": {"Rules": [{"Name": "prefix", "Value": f"{PREFIX}/"}]}},
    }
    (trigger,) = of("GraderFunction")["Events"].values()
    assert trigger["Properties"]["Queue"] == arn("UploadQueue")
    assert trigger["Properties"]["FunctionResponseTypes"] == ["ReportBatchItemFailures"]
    (sender,) = of("UploadQueuePolicy")["PolicyDocument"]["Statement"]
    assert sender["Condition"] == {"StringEquals": {"aws:SourceAccount": {"Ref": "AWS::AccountId"}}}


def test_dead_letters_are_kept_and_raise_an_alarm():
    queue, alarm = of("UploadQueue"), of("DeadLetterAlarm")
    assert queue["RedrivePolicy"]["deadLetterTargetArn"] == arn("DeadLetterQueue")
    assert of("DeadLetterQueue")["MessageRetentionPeriod"] > queue["MessageRetentionPeriod"]
    assert alarm["Dimensions"][0]["Value"] == {"Fn::GetAtt": ["DeadLetterQueue", "QueueName"]}
    assert (alarm["ComparisonOperator"], alarm["Threshold"]) == ("GreaterThanThreshold", 0)
    assert alarm["AlarmActions"] == [of("AlarmSubscription")["TopicArn"]]


def test_each_timeout_outlasts_the_one_inside_it():
    runner, grader = of("RunnerFunction")["Timeout"], of("GraderFunction")["Timeout"]
    client = local_clients(9)["lambda"].meta.config.read_timeout
    reserve = handler.RESERVE_MILLISECONDS / 1000
    assert CPU_SECONDS < runner < client
    assert client + sum(invoking.THROTTLED_PAUSES) < reserve < grader
    assert of("UploadQueue")["VisibilityTimeout"] >= 6 * grader


def test_the_sandbox_runs_out_of_memory_before_the_function_does():
    assert TEMPLATE["Globals"]["Function"]["MemorySize"] * 2**20 > 2 * MEMORY_BYTES


def test_the_teacher_is_mailed_only_on_request_and_only_what_needs_review():
    assert RESOURCES["TeacherSubscription"]["Condition"] == "HasTeacherEmail"
    assert of("TeacherSubscription")["FilterPolicy"] == {"needs_review": ["true"]}


def test_the_runner_is_isolated_by_tenant_and_told_nothing():
    runner = TEMPLATE["Globals"]["Function"] | of("RunnerFunction")
    assert runner["TenancyConfig"] == {"TenantIsolationMode": "PER_TENANT"}
    assert runner["Role"] == arn("RunnerRole")
    # The first is for secrecy. Lambda refuses the others with tenants, and lint does not know.
    refused = {"Environment", "Events", "SnapStart", "ProvisionedConcurrencyConfig"}
    assert not refused & runner.keys()


def test_the_runner_has_no_way_out():
    kinds = {RESOURCES[name]["Type"].rpartition(":")[2] for name in named("AWS::EC2::")}
    assert kinds == {"VPC", "Subnet", "SecurityGroup"}
    assert of("RunnerVpc")["EnableDnsSupport"] is False
    network = of("RunnerFunction")["VpcConfig"]
    for reference in network["SubnetIds"] + network["SecurityGroupIds"]:
        assert of(reference["Ref"])["VpcId"] == {"Ref": "RunnerVpc"}
    group = of("RunnerSecurityGroup")
    assert [rule["CidrIp"] for rule in group["SecurityGroupEgress"]] == ["127.0.0.1/32"]
    assert "SecurityGroupIngress" not in group


def test_the_runners_code_is_denied_everything():
    assert "ManagedPolicyArns" not in of("RunnerRole")
    (policy,) = of("RunnerRole")["Policies"]
    for_lambda, for_code = policy["PolicyDocument"]["Statement"]
    assert all(action.startswith("ec2:") for action in for_lambda["Action"])
    assert [for_code[key] for key in ("Effect", "Action", "Resource")] == ["Deny", "*", "*"]
    assert list(for_code["Condition"]["ArnLike"]) == ["lambda:SourceFunctionArn"]


def test_the_grader_and_the_commands_are_told_of_the_same_resources():
    variables = of("GraderFunction")["Environment"]["Variables"]
    for field in fields(Stack):
        name = field.name.title().replace("_", "")
        assert variables[field.name.upper()] == TEMPLATE["Outputs"][name]["Value"] == {"Ref": name}
    assert TEMPLATE["Outputs"]["Format"]["Value"] == str(FORMAT)


@pytest.mark.parametrize("name", named("AWS::IAM::ManagedPolicy"))
def test_policies_are_exported(name):
    assert TEMPLATE["Outputs"][name]["Value"] == {"Ref": name}
    assert "Export" in TEMPLATE["Outputs"][name]
