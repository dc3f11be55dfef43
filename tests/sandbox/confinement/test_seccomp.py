"""The filter's numbers, which for another architecture nothing else here can check."""

import re
import sys
from pathlib import Path

import pytest

if sys.platform != "linux":
    pytest.skip("seccomp is part of Linux", allow_module_level=True)

from tracegrade.sandbox.confinement.seccomp import NUMBERS

HEADERS = ["x86_64-linux-gnu/asm/unistd_64.h", "asm-generic/unistd.h"]


@pytest.mark.parametrize("column", [0, 1], ids=["x86_64", "aarch64"])
def test_the_numbers_are_those_of_the_kernels_headers(column):
    header = Path("/usr/include", HEADERS[column])
    if not header.exists():
        pytest.skip(f"{header} is not installed")
    text = header.read_text().replace("__NR3264_fstatat", "__NR_newfstatat")
    defined = dict(re.findall(r"#define __NR(?:3264)?_(\w+)\s+(\d+)", text))
    assert {name: row[column] for name, row in NUMBERS.items()} == {
        name: int(defined[name]) if name in defined else None for name in NUMBERS
    }
