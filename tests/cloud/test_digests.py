"""Teachers get one readable message when there is news, however many programs need review."""

from datetime import timedelta

import pytest
from botocore.exceptions import ClientError

from tests.cloud.deployment import FAST, SLOW, WRONG, anagram, without_specs
from tests.cloud.interception import REQUEST_FAULTS
from tracegrade.cloud import digests


@pytest.fixture
def mail(empty):
    """Runs the job, and returns the messages that it sent."""
    empty.course.push(without_specs())

    def send():
        empty.interceptor.requests.clear()
        digests.send_digest(empty.stack, empty.interceptor.clients, "school")
        sent = empty.interceptor.named("sns.Publish")
        assert all(each["TopicArn"] == empty.stack.digest_topic for each in sent)
        return [each["Message"] for each in sent]

    return send


def test_a_digest_is_one_message_and_is_sent_only_when_there_is_news(empty, mail, monkeypatch):
    monkeypatch.setattr(digests, "_NAMED", 2)
    empty.submit(WRONG, "wrong")
    empty.drain()
    assert mail() == []
    for student, data in {"a\u202eda": SLOW, "bo": FAST, "cy": FAST}.items():
        empty.submit(data, student)
    empty.drain()
    assert mail() == [
        "cs1/anagram\n"
        "  3 correct programs with no strategy, so with no advice of yours:\n"
        "  - a\\u202eda: inefficient, work n^2 (reference n)\n"
        "  - bo: efficient, work n (reference n)\n"
        "  - and 1 more\n"
        "  To see them in groups: tracegrade inbox anagram --course=cs1 --stack=school"
    ]
    assert mail() == []
    empty.submit(FAST, "dee")
    empty.drain()
    assert "4 correct programs" in mail()[0]
    empty.course.push(anagram())
    empty.course.regrade("anagram")
    empty.drain()
    assert mail() == []


def test_a_digest_tells_of_lost_and_misplaced_uploads(empty, mail):
    empty.course.submit("anagarm", "ada", "a.py", FAST)
    empty.drain()
    lost, _ = empty.submit(), empty.submit(student="just now")
    empty.take_events()
    empty.backdate(lost, timedelta(minutes=61))
    (text,) = mail()
    assert text.startswith("cs1/anagram\n  1 upload with no result after more than an hour.")
    assert text.endswith("cs1/anagarm\n  No such assignment has been pushed, and it has 1 upload.")


def test_what_was_not_sent_or_did_not_fit_is_in_the_next_digest(empty, mail, monkeypatch):
    for assignment in ("one", "two"):
        empty.course.submit(assignment, "ada", "a.py", FAST)
    empty.interceptor.arm("sns.Publish", REQUEST_FAULTS["service error"])
    with pytest.raises(ClientError):
        mail()
    monkeypatch.setattr(digests, "_MAX_BYTES", 100)
    assert [text.split()[0] for _ in range(3) for text in mail()] == ["cs1/one", "cs1/two"]
