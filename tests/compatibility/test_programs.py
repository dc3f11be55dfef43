"""Scripts that were written against a release still run."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait

from tracegrade.cloud.local.access import environment


def run(script, folder, **variables):
    done = subprocess.run(
        [sys.executable, script],
        cwd=folder,
        env={**os.environ, **variables},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr


def test_a_script_that_grades(release, tmp_path):
    run(release / "programs/library.py", tmp_path)


def test_a_backend(release, local, tmp_path):
    grader = local.grader()
    with ThreadPoolExecutor() as pool:
        script = pool.submit(
            run, release / "programs/backend.py", tmp_path, **environment(local.port)
        )
        while wait([script], timeout=0.2).not_done:
            local.deliver(grader)
    script.result()
