"""Deadline night: many uploads through the local stack, with a fault for one in ten.

Run it as `python -m scripts.bench.faults`. It fails unless each upload ends with exactly one
stored result, which is the one that grading its file alone gives, and a message that carries it.
"""

import argparse
import json
import random
import sys
import time
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial

from tests.cloud.deployment import SLOW, WRONG, Deployment, anagram, long_winded
from tests.cloud.interception import REQUEST_FAULTS, RUNNER_FAULTS, Fault, Interceptor
from tracegrade import grade
from tracegrade.bundle.files import examples
from tracegrade.cloud.local.server import local_stack
from tracegrade.cloud.queues import redrive
from tracegrade.cloud.uploads import Upload
from tracegrade.submission import MAX_FILE_BYTES

UPLOADS_PER_FAULT = 10
REQUESTS = (
    *("s3.HeadObject", "s3.GetObject", "lambda.Invoke", "sns.Publish"),
    *("dynamodb.Query", "dynamodb.PutItem", "dynamodb.UpdateItem"),
)
POISON = "{poison"


@cache
def _outcome(data: bytes) -> tuple[str, ...]:
    result = grade(data, anagram())
    return (result.verdict, *(strategy.name for strategy in result.strategies))


class Night:
    """Uploads come in waves. Each has one fault, which may also make the wave's first upload."""

    def __init__(self, cloud: Deployment, seed: int) -> None:
        self.cloud = cloud
        self.injected: Counter[str] = Counter()
        self._random = random.Random(seed)
        self._expected: dict[Upload, tuple[str, ...]] = {}
        """In the order of uploading."""
        self._held_back: list[str] = []
        files = anagram().files
        self._programs = [WRONG, *(files[p] for paths in examples(files).values() for p in paths)]
        requests = {
            f"{request}: {name}": partial(self._arm, request, fault)
            for request in REQUESTS
            for name, fault in REQUEST_FAULTS.items()
        }
        runner = {name: partial(self._arm, "lambda.Invoke", f) for name, f in RUNNER_FAULTS.items()}
        self.faults: dict[str, Callable[[], object]] = {
            **requests,
            **runner,
            "duplicate event": self._duplicate,
            "late event": self._hold_back,
            "poison message": lambda: cloud.send(POISON),
            "test event": lambda: cloud.send(json.dumps({"Event": "s3:TestEvent"})),
            "key outside the layout": lambda: cloud.put("submissions/stray.py", WRONG),
            "odd key": lambda: self._upload(student="Åsa + 李 100%", file="my answer+1.py"),
            "deleted object": self._delete,
            "oversized object": lambda: self._upload(data=b"#" * (MAX_FILE_BYTES + 1)),
            "no bundle yet": lambda: self._upload("unpushed"),
            "result too large": lambda: self._upload("long", data=SLOW),
        }

    def run(self, faults: Sequence[str], wave: int = UPLOADS_PER_FAULT) -> None:
        cloud = self.cloud
        cloud.course.push(anagram())
        cloud.course.push(long_winded())
        for number, name in enumerate(faults, 1):
            self.faults[name]()
            while len(self._expected) < number * wave:
                self._upload()
            cloud.drain()
            if cloud.interceptor.armed:
                raise RuntimeError(f"{name} was to happen, and did not.")
            self.injected[name] += 1
            cloud.messages()
            cloud.interceptor.requests.clear()
        cloud.course.push(anagram(), assignment="unpushed")
        redrive(cloud.local.clients["sqs"], cloud.stack)
        cloud.send(*reversed(self._held_back))
        cloud.drain()

    def damage(self) -> dict[str, int]:
        """Every figure should be zero."""
        cloud, stored = self.cloud, self.cloud.stored()
        copies = Counter(found.upload for found in stored)
        sent = {json.dumps(message) for message in cloud.messages()}
        kept = {json.dumps(found.to_json()) for found in stored}
        last = {(upload.assignment, upload.student): upload for upload in self._expected}
        latest = {r.upload for a in cloud.course.assignments() for r in cloud.course.results(a)}
        dead = Counter(cloud.dead_letters())
        return {
            "lost": len(self._expected.keys() - copies.keys()),
            "stored twice": sum(count > 1 for count in copies.values()),
            "never published": len(kept - sent),
            "published but not stored": len(sent - kept),
            "wrong verdict or strategy": sum(
                (r.result.verdict, *(s.name for s in r.result.strategies))
                != self._expected.get(r.upload)
                for r in stored
            ),
            "wrong latest result": len(latest ^ set(last.values())),
            "dead letters other than the poison": dead.total() - dead[POISON],
            "poison not dead-lettered": self.injected["poison message"] - dead[POISON],
        }

    def _upload(
        self, assignment: str = "anagram", *, student: str = "", file: str = "", data: bytes = b""
    ) -> Upload:
        student = student or f"student-{self._random.randrange(len(self._expected) // 4 + 1)}"
        key = f"submissions/cs1/{assignment}/{student}/{file or self._random.choice('ab') + '.py'}"
        data = data or self._random.choice(self._programs)
        upload = Upload.from_key(key, self.cloud.put(key, data))
        self._expected[upload] = _outcome(data)
        return upload

    def _arm(self, request: str, fault: Fault) -> None:
        # Every other put is that of a student's latest result.
        skip = self._random.randrange(2) if request == "dynamodb.PutItem" else 0
        self.cloud.interceptor.arm(request, fault, skip=skip)

    def _duplicate(self) -> None:
        self._upload()
        (event,) = self.cloud.take_events()
        self.cloud.send(event, event)
        self._held_back.append(event)

    def _hold_back(self) -> None:
        self._upload()
        self._held_back += self.cloud.take_events()

    def _delete(self) -> None:
        upload = self._upload()
        self.cloud.erase(upload)
        self._expected[upload] = ("rejected",)


def main(argv: Sequence[str] = ()) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--uploads", type=int, default=2000)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args(argv)
    started = time.monotonic()
    with local_stack() as local:
        night = Night(Deployment(local, Interceptor(local.port)), args.seed)
        kinds = list(night.faults)
        faults = [kinds[n % len(kinds)] for n in range(args.uploads // UPLOADS_PER_FAULT)]
        random.Random(args.seed).shuffle(faults)
        night.run(faults)
        damage = night.damage()
        print(
            f"{len(faults) * UPLOADS_PER_FAULT:,} uploads, {night.injected.total()} faults of "
            f"{len(night.injected)} kinds: {len(night.cloud.stored()):,} stored results and "
            f"{len(night.cloud.messages()):,} messages in {time.monotonic() - started:.0f} s"
        )
    for name, count in damage.items():
        print(f"  {name:<36}{count}")
    if any(damage.values()):
        sys.exit(1)


if __name__ == "__main__":
    main(sys.argv[1:])
