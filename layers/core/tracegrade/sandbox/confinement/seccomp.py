"""A seccomp filter that allows what computing and importing need. Other calls fail with EPERM."""

import errno
import os
import struct
import sys
from collections.abc import Callable

from tracegrade.sandbox.confinement import kernel, library

# Each machine's AUDIT_ARCH value, in the order of the columns below.
_MACHINES = {"x86_64": 0xC000003E, "aarch64": 0xC00000B7}

NUMBERS: dict[str, tuple[int, int | None]] = {
    # Memory
    "mmap": (9, 222),
    "munmap": (11, 215),
    "brk": (12, 214),
    "mremap": (25, 216),
    "mprotect": (10, 226),
    "madvise": (28, 233),
    # The two pipes, and importing
    "read": (0, 63),
    "write": (1, 64),
    "pread64": (17, 67),
    "close": (3, 57),
    "lseek": (8, 62),
    "open": (2, None),
    "openat": (257, 56),
    "fcntl": (72, 25),
    "stat": (4, None),
    "lstat": (6, None),
    "fstat": (5, 80),
    "newfstatat": (262, 79),
    "statx": (332, 291),
    "readlink": (89, None),
    "readlinkat": (267, 78),
    "getdents64": (217, 61),
    "getcwd": (79, 17),
    # The process's own signals and timers
    "rt_sigaction": (13, 134),
    "rt_sigprocmask": (14, 135),
    "rt_sigreturn": (15, 139),
    "restart_syscall": (219, 128),
    "setitimer": (38, 103),
    "getitimer": (36, 102),
    "alarm": (37, None),
    # Clocks and waiting
    "clock_gettime": (228, 113),
    "clock_getres": (229, 114),
    "clock_nanosleep": (230, 115),
    "gettimeofday": (96, 169),
    "time": (201, None),
    "times": (100, 153),
    "getrusage": (98, 165),
    "futex": (202, 98),
    # Facts about itself
    "getpid": (39, 172),
    "gettid": (186, 178),
    "getuid": (102, 174),
    "geteuid": (107, 175),
    "getgid": (104, 176),
    "getegid": (108, 177),
    "uname": (63, 160),
    "getrandom": (318, 278),
    "exit_group": (231, 94),
}

# The calls that are allowed only while one argument (by position) has none of some bits.
_FORBIDDEN_BITS = {
    "open": (1, library.WRITING),
    "openat": (2, library.WRITING),
    # Commands 0 to 3 copy a descriptor or touch its flags. Later ones lock files and send signals.
    "fcntl": (1, 0xFFFFFFFC),
    # Advice from 32 up includes poisoning pages, which root could do to a shared library.
    "madvise": (2, 0xFFFFFFE0),
}

_LOAD, _IF_EQUAL, _IF_ANY_BIT, _RETURN = 0x20, 0x15, 0x45, 0x06
_NUMBER_AT, _MACHINE_AT, _ARGUMENTS_AT = 0, 4, 16
_ALLOW, _REFUSE, _KILL = 0x7FFF0000, 0x00050000 | errno.EPERM, 0x80000000
_PR_SET_SECCOMP, _MODE_FILTER = 22, 2

Instruction = tuple[int, int, int, int]
"""Operation, instructions to skip if true, instructions to skip if false, operand."""


def assemble(machine: str) -> list[Instruction]:
    column = list(_MACHINES).index(machine)
    numbers = {name: number for name, row in NUMBERS.items() if (number := row[column]) is not None}
    program = [
        (_LOAD, 0, 0, _MACHINE_AT),
        # Another calling convention gives the same numbers other meanings.
        (_IF_EQUAL, 1, 0, _MACHINES[machine]),
        (_RETURN, 0, 0, _KILL),
        (_LOAD, 0, 0, _NUMBER_AT),
    ]
    for name, (position, bits) in _FORBIDDEN_BITS.items():
        if name in numbers:
            program += [
                (_IF_EQUAL, 0, 4, numbers.pop(name)),
                (_LOAD, 0, 0, _ARGUMENTS_AT + 8 * position),
                (_IF_ANY_BIT, 0, 1, bits),
                (_RETURN, 0, 0, _REFUSE),
                (_RETURN, 0, 0, _ALLOW),
            ]
    for index, number in enumerate(numbers.values()):
        program.append((_IF_EQUAL, len(numbers) - index, 0, number))
    return [*program, (_RETURN, 0, 0, _REFUSE), (_RETURN, 0, 0, _ALLOW)]


def prepare() -> Callable[[], None]:
    """Builds the filter once, and returns the function that installs it in a child."""
    machine = os.uname().machine
    if machine not in _MACHINES or sys.maxsize < 2**32:
        raise OSError("no filter for this architecture")
    program = assemble(machine)
    code = kernel.Memory(b"".join(struct.pack("HBBI", *instruction) for instruction in program))
    memory = (code, kernel.Memory(struct.pack("HP", len(program), code.address)))
    kernel.forgo_privileges()
    return lambda: kernel.prctl(_PR_SET_SECCOMP, _MODE_FILTER, memory[1].address)


def trial() -> None:
    """For `probing.works`: succeeds if the filter installs and then refuses a call."""
    prepare()()
    try:
        os.pipe()
    except PermissionError:
        return
    raise OSError("the filter had no effect")
