"""Takes away the native functions and modules that can reach outside the process.

Many raise no audit event (`os.mkfifo`, `readline.write_history_file`), and each release adds more.
So both lists here name what stays.
"""

import _imp
import posix
import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ExtensionFileLoader, ModuleSpec
from types import BuiltinFunctionType, ModuleType, SimpleNamespace
from typing import Any, NoReturn

from tracegrade.model.exceptions import Blocked
from tracegrade.sandbox.confinement.library import in_library

_MODULE_NAMES = """
    _abc _ast _asyncio _bisect _blake2 _bz2 _codecs_cn _codecs_hk _codecs_iso2022 _codecs_jp
    _codecs_kr _codecs_tw _collections _contextvars _csv _datetime _decimal _elementtree _functools
    _hashlib _heapq _hmac _json _locale _lsprof _lzma _md5 _multibytecodec _opcode _operator _pickle
    _queue _random _sha1 _sha2 _sha256 _sha3 _sha512 _socket _sre _stat _statistics _string _struct
    _suggestions _symtable _sysconfig _tokenize _tracemalloc _types _typing _weakref _zoneinfo array
    audioop atexit binascii cmath errno fcntl itertools math pyexpat resource select termios
    unicodedata zlib
"""
_MODULES = frozenset(_MODULE_NAMES.split())
# The interpreter cannot do without these, and a second copy would have its functions back.
_ALREADY_LOADED = frozenset(
    {"_codecs", "_imp", "_io", "_signal", "_thread", "_warnings"}
    | {"builtins", "gc", "marshal", "posix", "sys", "time"}
)

# `open`, `listdir` and `scandir` are for the audit hook to decide.
_OS_FUNCTION_NAMES = """
    _exit _path_normpath _path_splitroot_ex _is_inputhook_installed abort access close confstr
    cpu_count device_encoding fspath fstat get_terminal_size getcwd getcwdb getegid geteuid
    getgid getpid getppid getrandom getuid isatty listdir lseek lstat open putenv read readlink
    register_at_fork scandir sched_getaffinity stat strerror sysconf times uname unsetenv urandom
    waitstatus_to_exitcode write
"""
_OS_FUNCTIONS = frozenset(_OS_FUNCTION_NAMES.split())
_OS_PHRASES = {
    "start another program": "system fork forkpty execv execve posix_spawn posix_spawnp",
    "signal another program": "kill killpg pidfd_open",
    "change files": "chmod chown link mkdir mkfifo mknod remove rename replace rmdir symlink "
    "truncate unlink utime",
}
_OTHER_FUNCTIONS = (
    ("_signal", "pidfd_send_signal", "signal another program"),
    # A handler could raise in the middle of our own code.
    ("_signal", "alarm", "set a timer"),
    ("_signal", "setitimer", "set a timer"),
    ("_thread", "start_new", "start a thread"),
    ("_thread", "start_new_thread", "start a thread"),
    ("_thread", "start_joinable_thread", "start a thread"),
    ("gc", "set_debug", "inspect the grader"),  # It can fill `gc.garbage` with our objects.
    ("time", "clock_settime", "set the clock"),
    ("time", "clock_settime_ns", "set the clock"),
    ("sys", "activate_stack_trampoline", "use a debugger or profiler"),  # It creates a file.
)


def disarm() -> None:
    """Call once, in the warm parent. Our modules keep only what they have imported by name."""
    _take_away(_refused_functions())
    _guard_imports()
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "ctypes" or _is_unlisted(name, module):
            del sys.modules[name]
    # `subprocess` needs this to import, and `doctest` and `unittest.mock` need `subprocess`.
    stand_in = sys.modules["_posixsubprocess"] = ModuleType("_posixsubprocess")
    vars(stand_in).update(fork_exec=_refusal("start another program"))
    vars(sys).update(settrace=_only_switch_off, setprofile=_only_switch_off)


def _refused_functions() -> dict[object, str]:
    phrases = {name: phrase for phrase, names in _OS_PHRASES.items() for name in names.split()}
    refused: dict[object, str] = {
        function: phrases.get(name, f"call os.{name}")
        for name, function in vars(posix).items()
        if isinstance(function, BuiltinFunctionType) and name not in _OS_FUNCTIONS
    }
    for module, name, phrase in _OTHER_FUNCTIONS:
        if function := getattr(import_module(module), name, None):
            refused[function] = phrase
    return refused


def _take_away(refused: dict[object, str]) -> None:
    """From every module but ours, under whichever name it has imported them."""
    for module_name, module in sys.modules.items():
        if module_name.partition(".")[0] == "tracegrade" or not isinstance(module, ModuleType):
            continue
        for name, value in vars(module).items():
            if type(value) is BuiltinFunctionType and value in refused:
                setattr(module, name, _refusal(refused[value]))
            elif type(value) is set:  # Such as `os.supports_fd`.
                value.difference_update(refused)


def _guard_imports() -> None:
    """No audit event tells of a module that is built in, or that has been loaded before."""
    originals: dict[str, Callable[[Any], ModuleType]] = vars(_imp).copy()

    # Each reads the spec once and passes on a copy, as a property could change its answer.
    def create_builtin(spec: ModuleSpec) -> ModuleType:
        return originals["create_builtin"](SimpleNamespace(name=_listed(spec.name)))

    def create_dynamic(spec: ModuleSpec) -> ModuleType:
        name, origin = _listed(spec.name), spec.origin
        if not in_library(origin):
            raise Blocked("call native code")
        return originals["create_dynamic"](SimpleNamespace(name=name, origin=origin))

    vars(_imp).update(create_builtin=create_builtin, create_dynamic=create_dynamic)


def _listed(name: object) -> str:
    # An ImportError, because the standard library does without most of these when it gets one.
    if type(name) is not str or name not in _MODULES:
        raise ModuleNotFoundError(f"No module named {name!r}", name=str(name))
    return name


def _is_unlisted(name: str, module: ModuleType) -> bool:
    loader = vars(module).get("__loader__") if isinstance(module, ModuleType) else None
    native = name in sys.builtin_module_names or isinstance(loader, ExtensionFileLoader)
    return native and name not in _MODULES and name not in _ALREADY_LOADED


def _refusal(phrase: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **options: object) -> NoReturn:
        raise Blocked(phrase)

    return refuse


def _only_switch_off(function: object) -> None:
    """doctest ends by switching tracing off, which the audit event does not tell from on."""
    if function is not None:
        raise Blocked("use a debugger or profiler")
