"""A stack that a release deployed can be upgraded with the same parameters, and keeps its data."""

import json

from tests.compatibility.records import read, without_additions
from tracegrade.cloud import Course
from tracegrade.cloud.local.provisioning import read_template


def test_parameters_outputs_and_data_resources_remain(release):
    """CloudFormation would replace a renamed bucket or a rekeyed table with an empty one."""
    released = read(release / "template.json")
    current = read_template()
    for resource in current["Resources"].values():
        # The two differ only for a resource that the failed deploy itself created.
        if resource.get("DeletionPolicy") == "RetainExceptOnCreate":
            resource["DeletionPolicy"] = "Retain"
    assert without_additions(current, released) == released


def test_new_parameters_are_optional(release):
    released = read(release / "template.json")["Parameters"]
    for name, parameter in read_template()["Parameters"].items():
        assert name in released or "Default" in parameter, name


def test_a_stack_with_the_released_outputs_is_found(release, local, monkeypatch):
    outputs = read(release / "course.json")["outputs"]
    template = {"Resources": {}, "Outputs": {k: {"Value": v} for k, v in outputs.items()}}
    local.clients["cloudformation"].create_stack(StackName="old", TemplateBody=json.dumps(template))
    monkeypatch.setenv("AWS_ENDPOINT_URL", f"http://127.0.0.1:{local.port}")
    assert Course.connect("cs1", stack="old").topic == outputs["ResultTopic"]
