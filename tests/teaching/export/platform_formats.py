"""Each platform's results.json as its documentation describes it, with no other field allowed."""

import json

import jsonschema

TEXT = {"type": "string"}
NUMBER = {"type": "number"}
FORMAT = {"enum": ["text", "html", "simple_format", "md", "ansi"]}
VISIBILITY = {"enum": ["hidden", "after_due_date", "after_published", "visible"]}


def only(**fields):
    return {"type": "object", "properties": fields, "additionalProperties": False}


def many(item):
    return {"type": "array", "items": item}


GRADESCOPE = only(
    score=NUMBER,
    execution_time=NUMBER,
    output=TEXT,
    output_format=FORMAT,
    test_output_format=FORMAT,
    test_name_format=FORMAT,
    visibility=VISIBILITY,
    stdout_visibility=VISIBILITY,
    extra_data={"type": "object"},
    tests=many(
        only(
            score=NUMBER,
            max_score=NUMBER,
            status={"enum": ["passed", "failed"]},
            name=TEXT,
            name_format=FORMAT,
            number=TEXT,
            output=TEXT,
            output_format=FORMAT,
            tags=many(TEXT),
            visibility=VISIBILITY,
            extra_data={"type": "object"},
        )
    ),
)
GRADESCOPE_MARKED = {**GRADESCOPE, "anyOf": [{"required": ["score"]}, {"required": ["tests"]}]}
GRADESCOPE_UNMARKED = {**GRADESCOPE, "not": {"anyOf": GRADESCOPE_MARKED["anyOf"]}}

PRAIRIELEARN = {
    **only(
        gradable={"type": "boolean"},
        score={**NUMBER, "minimum": 0, "maximum": 1},
        format_errors={"anyOf": [TEXT, many(TEXT)]},
        message=TEXT,
        output=TEXT,
        tests=many(
            only(
                name=TEXT,
                description=TEXT,
                points=NUMBER,
                max_points=NUMBER,
                message=TEXT,
                output=TEXT,
            )
        ),
    ),
    "if": {"properties": {"gradable": {"const": False}}, "required": ["gradable"]},
    "then": {"not": {"required": ["score"]}},
    "else": {"required": ["score"]},
}

QUESTION = {
    **only(
        uuid={**TEXT, "pattern": "^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$"},
        type={"const": "v3"},
        title=TEXT,
        topic=TEXT,
        tags=many(TEXT),
        singleVariant={"type": "boolean"},
        showCorrectAnswer={"type": "boolean"},
        gradingMethod={"const": "External"},
        externalGradingOptions={
            **only(image=TEXT, entrypoint=many(TEXT), timeout={"type": "integer", "maximum": 600}),
            "required": ["image"],
        },
    ),
    "required": ["uuid", "type", "title", "topic"],
}


def valid(content, schema):
    assert len(content) <= 10**6
    value = json.loads(content)
    jsonschema.validate(value, schema)
    return value
