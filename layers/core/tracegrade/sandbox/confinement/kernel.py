"""Linux system calls that Python has no function for."""

import ctypes
import os
from signal import SIGKILL

_PR_SET_PDEATHSIG = 1
_PR_SET_NO_NEW_PRIVS = 38

_libc = ctypes.CDLL(None, use_errno=True)
# Both are variadic. Declared, every argument is passed at full width.
_libc.syscall.argtypes = _libc.prctl.argtypes = [ctypes.c_long] * 5


def syscall(number: int, *arguments: int) -> int:
    return _checked(_libc.syscall(number, *arguments, *[0] * (4 - len(arguments))))


def prctl(option: int, first: int, second: int = 0) -> None:
    _checked(_libc.prctl(option, first, second, 0, 0))


def forgo_privileges() -> None:
    """What an ordinary user must do before seccomp or Landlock. Children inherit it."""
    prctl(_PR_SET_NO_NEW_PRIVS, 1)


def die_with_parent() -> None:
    prctl(_PR_SET_PDEATHSIG, SIGKILL)


class Memory:
    """Bytes at an address that the kernel can be given, for as long as this object lives."""

    def __init__(self, content: bytes) -> None:
        self._buffer = ctypes.create_string_buffer(content, len(content))
        self.address = ctypes.addressof(self._buffer)


def _checked(result: int) -> int:
    if result < 0:
        number = ctypes.get_errno()
        raise OSError(number, os.strerror(number))
    return result
