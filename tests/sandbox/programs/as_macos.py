"""Starts the warm parent as macOS would: no kernel layers, and the limits that it enforces."""

import os, resource, runpy, sys

def setrlimit(kind, limits, real=resource.setrlimit):
    if kind == resource.RLIMIT_AS:
        raise ValueError("current limit exceeds maximum limit")
    # It sends SIGXCPU at the soft limit, and nothing at the hard one.
    real(kind, (limits[0], resource.getrlimit(kind)[1]) if kind == resource.RLIMIT_CPU else limits)

resource.setrlimit = setrlimit
sys.platform = "darwin"
runpy.run_path(os.path.abspath(f"{__file__}/../../../../layers/core/tracegrade/sandbox/warm/bootstrap.py"), run_name="__main__")
