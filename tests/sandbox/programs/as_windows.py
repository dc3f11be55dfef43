"""Runs the command line without what Windows lacks. Arguments are passed on."""

# These choose their implementation as they are imported, and the Windows one cannot load here.
import asyncio, ctypes, multiprocessing.connection, platform, shutil, subprocess, sysconfig, tempfile, uuid
import os, select, signal, socket, sys

sysconfig.get_config_vars()
platform.uname()
for name in ("fcntl", "grp", "posix", "pty", "pwd", "resource", "termios"):
    sys.modules[name] = None
for module, names in {
    os: "fork getuid killpg register_at_fork sched_getaffinity setsid sysconf uname wait4 O_PATH O_NONBLOCK O_NOFOLLOW",
    select: "poll",
    signal: "SIGALRM SIGKILL SIGPROF SIGXCPU pthread_sigmask setitimer",
    socket: "AF_UNIX recv_fds",
}.items():
    for name in names.split():
        vars(module).pop(name, None)
sys.platform = "win32"

import tracegrade
from tracegrade.cli import main

for name in tracegrade.__all__:
    getattr(tracegrade, name)
sys.exit(main())
