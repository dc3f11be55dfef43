"""From a call's arguments to a loaded program's answer, in each of the three ways.

A function and a script have drivers of ours. Any other exercise has one that the teacher writes.
"""

from tracegrade.guest.drivers.driver import Driver
from tracegrade.guest.drivers.function_driver import FunctionDriver
from tracegrade.guest.drivers.script_driver import ScriptDriver
from tracegrade.guest.drivers.teachers_driver import TeachersDriver
from tracegrade.guest.program.compiling import Source
from tracegrade.model.protocol import Request

__all__ = ["Driver", "driver_for"]


def driver_for(request: Request, source: Source) -> Driver:
    shape = request.shape
    kind = ScriptDriver if shape.script else TeachersDriver if shape.driver else FunctionDriver
    return kind(request, source)
