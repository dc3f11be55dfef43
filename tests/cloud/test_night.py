"""A short run of the benchmark that injects every kind of fault, and a check of its own audit."""

import pytest

from scripts.bench.faults import Night
from scripts.bench.moto_at_scale import at_scale
from tracegrade.cloud import Course
from tracegrade.cloud.pipeline import Pipeline
from tracegrade.cloud.table import ResultTable


def test_every_kind_of_fault_in_one_run_does_no_damage(empty):
    night = Night(empty, seed=1, graders=3)
    with at_scale():
        night.run(list(night.faults), uploads_per_fault=1)
    assert night.recovered == 3  # Those of the two lost events, and of the lost dead letter.
    assert set(night.damage().values()) == {0}


@pytest.mark.parametrize(
    ("broken", "fault", "noticed"),
    [
        ((ResultTable, "add", lambda *_: True), "test event", "lost"),
        ((Course, "regrade_missing", lambda *_: 0), "lost event", "unanswered"),
        (
            (ResultTable, "unpublished", lambda *_: []),
            "event lost before publishing",
            "never published",
        ),
        (
            (Pipeline, "_take_back_if_erased", lambda *_: False),
            "erased student",
            "left of an erased student",
        ),
    ],
)
def test_the_audit_notices_a_broken_stack(empty, monkeypatch, broken, fault, noticed):
    monkeypatch.setattr(*broken)
    night = Night(empty, seed=1, graders=1)
    night.run([fault], uploads_per_fault=2)
    assert night.damage()[noticed] > 0
