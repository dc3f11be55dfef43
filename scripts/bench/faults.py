"""Deadline night: many uploads and several graders on the local stack, with a fault for one in ten.

Run it as `python -m scripts.bench.faults`. It fails unless each upload ends with one stored result
under the current bundle, which is the one that grading its file alone gives, and a message that
carries it. Of an erased student, nothing may be left.
"""

import argparse
import json
import random
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import cycle, islice

from scripts.bench.moto_at_scale import at_scale
from tests.cloud.deployment import SLOW, WRONG, Deployment, anagram, long_winded, without_specs
from tests.cloud.interception import REQUEST_FAULTS, RUNNER_FAULTS, Fault, Interceptor
from tracegrade import grade
from tracegrade.bundle.files import examples
from tracegrade.cloud.erasing import erase, holdings
from tracegrade.cloud.errors import CloudError
from tracegrade.cloud.invoking import tenant_of
from tracegrade.cloud.local.server import Context, local_stack
from tracegrade.cloud.queues import dead_letters, discard_dead_letters, redrive
from tracegrade.cloud.results import NO_BUNDLE, CloudResult
from tracegrade.cloud.retrying import TRIES
from tracegrade.cloud.uploads import Upload
from tracegrade.submission import MAX_FILE_BYTES

UPLOADS_PER_FAULT = 10
FAULTS_PER_WAVE = 10
WAVES_PER_SQUEEZE = 20
REQUESTS = (
    *("s3.HeadObject", "s3.GetObject", "lambda.Invoke", "sns.Publish"),
    *("dynamodb.Query", "dynamodb.GetItem", "dynamodb.PutItem", "dynamodb.UpdateItem"),
)
SQUEEZED = ("lambda.Invoke", "dynamodb.Query", "s3.HeadObject", "sns.Publish")
"""In a squeeze, every such request is refused, for more deliveries than an upload has tries."""
POISON = "{poison"
REJECTED = ("rejected",)
_WHOLE_WAVE = 10**6


@cache
def _outcome(data: bytes) -> tuple[str, ...]:
    result = grade(data, anagram())
    return (result.verdict, *(strategy.name for strategy in result.strategies))


class Night:
    """Uploads come in waves, which all the graders drain together. A fault may make an upload."""

    def __init__(self, cloud: Deployment, seed: int, graders: int) -> None:
        self.cloud = cloud
        self.injected: Counter[str] = Counter()
        self.squeezes: list[str] = []
        self.recovered = 0
        """By `regrade --missing`."""
        self._graders = graders
        self._aside = Interceptor(cloud.local.port)
        """For a grader that meets none of the wave's faults."""
        self._random = random.Random(seed)
        self._to_squeeze = islice(cycle(SQUEEZED), seed % len(SQUEEZED), None)
        self._expected: dict[Upload, tuple[str, ...]] = {}
        """In the order of uploading."""
        self._next_wave: list[str] = []
        self._held_back: list[str] = []
        self._erased: list[str] = []
        self._failing: dict[Upload, bool] = {}
        """Uploads that are to be dead-lettered, and whether their letters are then lost."""
        self._given_up = 0
        files = anagram().files
        self._programs = [WRONG, *(files[p] for paths in examples(files).values() for p in paths)]
        requests = {
            f"{request}: {name}": partial(self._arm, request, fault)
            for request in REQUESTS
            for name, fault in REQUEST_FAULTS.items()
        }
        copies = {
            f"sqs.SendMessage: {name}": partial(self._spoil_copy, fault)
            for name, fault in REQUEST_FAULTS.items()
        }
        runner = {name: partial(self._arm, "lambda.Invoke", f) for name, f in RUNNER_FAULTS.items()}
        self.faults: dict[str, Callable[[], object]] = {
            **requests,
            **copies,
            **runner,
            "no room for one student": self._starve,
            "dead letter": partial(self._fail, is_lost=False),
            "lost dead letter": partial(self._fail, is_lost=True),
            "duplicate event": self._duplicate,
            "late event": lambda: self._held_back.append(self._take_event(self._upload())),
            "lost event": lambda: self._take_event(self._upload(student=self._newcomer())),
            "event lost before publishing": self._abandon,
            "poison message": lambda: cloud.send(POISON),
            "test event": lambda: cloud.send(json.dumps({"Event": "s3:TestEvent"})),
            "key outside the layout": lambda: cloud.put("submissions/stray.py", WRONG),
            "odd key": lambda: self._upload(student="Åsa + 李 100%", file="my answer+1.py"),
            "deleted object": self._delete,
            "erased student": self._erase,
            "oversized object": lambda: self._upload(data=b"#" * (MAX_FILE_BYTES + 1)),
            "mistyped assignment": self._mistype,
            "no bundle yet": lambda: self._upload("unpushed"),
            "bundle replaced": lambda: self._upload("replaced"),
            "result too large": lambda: self._upload("long", data=SLOW),
        }

    def run(self, faults: Sequence[str], uploads_per_fault: int = UPLOADS_PER_FAULT) -> None:
        cloud = self.cloud
        cloud.course.push(anagram())
        cloud.course.push(long_winded())
        cloud.course.push(without_specs(), assignment="replaced")
        cloud.drain()
        # All night, Lambda has room for only half of the graders' runners.
        cloud.interceptor.room = threading.Semaphore(max(self._graders // 2, 1))
        starts = range(0, len(faults), FAULTS_PER_WAVE)
        for wave, start in enumerate(starts):
            before = len(self._expected)
            for name in faults[start : start + FAULTS_PER_WAVE]:
                self.faults[name]()
                self.injected[name] += 1
            while len(self._expected) < self.injected.total() * uploads_per_fault:
                self._upload()
            if wave % WAVES_PER_SQUEEZE == 0:
                times = (TRIES + 2) * (len(self._expected) - before)
                self.squeezes.append(next(self._to_squeeze))
                cloud.interceptor.arm(self.squeezes[-1], REQUEST_FAULTS["throttled"], times=times)
            if wave == len(starts) // 2:
                cloud.course.push(anagram(), assignment="replaced")
                cloud.course.regrade("replaced", history=True)
            self._drain()
        self._recover()

    def damage(self) -> dict[str, int]:
        """Every figure should be zero."""
        cloud, stored = self.cloud, self.cloud.stored()
        current = {a: cloud.course.versions(a)[0].version for a in cloud.course.assignments()}

        def is_answer(found: CloudResult) -> bool:
            return found.bundle_version == current.get(found.upload.assignment, NO_BUNDLE)

        answers = [found for found in stored if is_answer(found)]
        sent = {json.dumps(m) for m in cloud.messages() if m["student"] not in self._erased}
        kept = {json.dumps(found.to_json()) for found in stored}
        last = {(upload.assignment, upload.student): upload for upload in self._expected}
        names = {assignment for assignment, _ in last}
        latest = {r.upload for name in names for r in cloud.course.results(name) if is_answer(r)}
        dead = Counter(cloud.dead_letters())
        left = [holdings(cloud.stack, cloud.local.clients, "cs1", name) for name in self._erased]
        return {
            "lost": len(self._expected.keys() - {found.upload for found in stored}),
            "stored twice": _repeats([(r.upload, r.bundle_version) for r in stored])
            + _repeats([json.loads(message)["result_id"] for message in sent]),
            "unanswered": len(self._expected.keys() - {found.upload for found in answers}),
            "never published": len(kept - sent),
            "published but not stored": len(sent - kept),
            "wrong verdict or strategy": sum(
                (r.result.verdict, *(s.name for s in r.result.strategies))
                != self._expected.get(r.upload)
                for r in answers
            ),
            "wrong latest result": len(latest ^ set(last.values())),
            "left of an erased student": sum(each.files + each.results for each in left)
            + sum(item["pk"]["S"].removeprefix("cs1/") in self._erased for item in cloud.items()),
            "given up without cause": self._given_up,
            "dead letters other than the poison": dead.total() - dead[POISON],
            "poison not dead-lettered": max(self.injected["poison message"] - dead[POISON], 0),
        }

    def _drain(self) -> None:
        cloud = self.cloud
        cloud.send(*self._next_wave)
        self._next_wave.clear()
        cloud.drain(self._graders)
        for armed in cloud.interceptor.armed:
            if not _WHOLE_WAVE // 2 < armed.times < _WHOLE_WAVE:
                raise RuntimeError(f"{armed} was to happen, and did not.")
        cloud.interceptor.armed.clear()
        cloud.messages()
        cloud.interceptor.requests.clear()

    def _recover(self) -> None:
        """The morning after, with the commands that a teacher has."""
        cloud, sqs = self.cloud, self.cloud.local.clients["sqs"]
        dead = {upload for letter in dead_letters(sqs, cloud.stack) for upload in letter.uploads}
        self._given_up = len(dead - self._failing.keys())
        discard_dead_letters(
            sqs, cloud.stack, lambda letter: any(map(self._failing.get, letter.uploads))
        )
        cloud.course.push(anagram(), assignment="unpushed")
        redrive(sqs, cloud.stack)
        cloud.send(*reversed(self._held_back))
        self._drain()
        self.recovered = cloud.course.regrade_missing()
        self._drain()

    def _upload(
        self, assignment: str = "anagram", *, student: str = "", file: str = "", data: bytes = b""
    ) -> Upload:
        student = student or f"student-{self._random.randrange(len(self._expected) // 4 + 1)}"
        key = f"submissions/cs1/{assignment}/{student}/{file or self._random.choice('ab') + '.py'}"
        data = data or self._random.choice(self._programs)
        upload = Upload.from_key(key, self.cloud.put(key, data))
        self._expected[upload] = _outcome(data)
        return upload

    def _newcomer(self) -> str:
        """Without its event, an upload's time is too coarse to order it among others this close."""
        return f"newcomer-{self.injected.total()}"

    def _take_event(self, upload: Upload) -> str:
        events = self.cloud.take_events()
        self._next_wave += [event for event in events if upload.version not in event]
        (own,) = [event for event in events if upload.version in event]
        return own

    def _arm(self, request: str, fault: Fault) -> None:
        # Every other put is that of a student's latest result.
        skip = self._random.randrange(2) if request == "dynamodb.PutItem" else 0
        self.cloud.interceptor.arm(request, fault, skip=skip)

    def _arm_for(self, upload: Upload, fault: Fault, times: int) -> None:
        self.cloud.interceptor.arm("lambda.Invoke", fault, times=times, tenant=tenant_of(upload))

    def _spoil_copy(self, fault: Fault) -> None:
        self._arm("lambda.Invoke", REQUEST_FAULTS["throttled"])
        self._arm("sqs.SendMessage", fault)

    def _starve(self) -> None:
        upload = self._upload(student=self._newcomer())
        self._arm_for(upload, REQUEST_FAULTS["throttled"], 3 * TRIES)

    def _fail(self, is_lost: bool) -> None:
        upload = self._upload(student=self._newcomer())
        self._failing[upload] = is_lost
        self._arm_for(upload, RUNNER_FAULTS["runner timed out"], _WHOLE_WAVE)

    def _abandon(self) -> None:
        event = self._take_event(self._upload(student=self._newcomer()))
        self._aside.arm("sns.Publish", REQUEST_FAULTS["service error"])
        with suppress(CloudError):
            self.cloud.new_grader(self._aside)(json.loads(event), Context())

    def _duplicate(self) -> None:
        event = self._take_event(self._upload())
        self._next_wave += [event, event]
        self._held_back.append(event)

    def _mistype(self) -> None:
        self._expected[self._upload("anagarm")] = REJECTED

    def _delete(self) -> None:
        upload = self._upload()
        self.cloud.delete(upload)
        self._expected[upload] = REJECTED

    def _erase(self) -> None:
        """While one of their uploads is running, and another's event is still to come."""
        cloud, student = self.cloud, self._newcomer()
        running, queued = (self._upload(student=student, data=SLOW) for _ in range(2))
        self._held_back.append(self._take_event(queued))
        del self._expected[running], self._expected[queued]
        self._erased.append(student)

        def erase_now(request: str) -> None:
            erase(cloud.stack, cloud.local.clients, "cs1", student)

        self._arm_for(running, Fault(erase_now), 1)


def _repeats(values: Sequence[object]) -> int:
    return len(values) - len(set(values))


def main(argv: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--uploads", type=int, default=2000)
    parser.add_argument("--graders", type=int, default=4)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args(argv)
    started = time.monotonic()
    with at_scale(), local_stack() as local:
        cloud = Deployment(local, Interceptor(local.port))
        night = Night(cloud, args.seed, args.graders)
        kinds = list(night.faults)
        faults = [kinds[n % len(kinds)] for n in range(args.uploads // UPLOADS_PER_FAULT)]
        random.Random(args.seed).shuffle(faults)
        night.run(faults)
        damage = night.damage()
        logged = Counter(entry["message"] for entry in cloud.logged())
        print(
            f"{len(faults) * UPLOADS_PER_FAULT:,} uploads, {args.graders} graders, "
            f"{night.injected.total():,} faults of {len(night.injected)} kinds, "
            f"squeezes of {', '.join(night.squeezes)}, in {time.monotonic() - started:.0f} s\n"
            f"{len(cloud.stored()):,} stored results, {len(cloud.messages()):,} messages, "
            f"{logged['postponed']:,} deliveries put off, {logged['failed']:,} failed, "
            f"{night.recovered} uploads found by regrade --missing"
        )
    for name, count in damage.items():
        print(f"  {name:<36}{count}")
    if any(damage.values()):
        sys.exit(1)


if __name__ == "__main__":
    main(sys.argv[1:])
