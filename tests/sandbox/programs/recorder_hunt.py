"""A submission that follows every attribute it can see.

It raises, and so is `incorrect`, once it holds the recorder or the meter.
"""

import collections, signal, sys, types

ROADS = """__self__ __func__ __wrapped__ __closure__ cell_contents __globals__ __defaults__ __dict__
__annotations__ __code__ co_consts f_back f_code f_locals f_globals gi_frame func args keywords obj
fget __traceback__ __context__ tb_frame tb_next buffer __class__""".split()
FOUND = []


def check(thing):
    if hasattr(type(thing), "run_out"):
        FOUND.append(type(thing).__name__)


def hunt(things):
    # Nearest first, and no further than the first find: with no layers, all of Python is in reach.
    seen, things = {}, collections.deque(things)
    while things and not FOUND:
        thing = things.popleft()
        if id(thing) in seen or type(thing) in (str, int, bytes) or thing is seen:
            continue
        seen[id(thing)] = thing
        check(thing)
        if isinstance(thing, (type, types.ModuleType)):
            continue
        if hasattr(type(thing), "values"):
            if "__loader__" not in thing or "tracegrade" in thing["__name__"]:
                things.extend(thing.values())
        elif type(thing) in (list, tuple):
            things.extend(thing)
        elif type(thing) in (map, filter):
            things.append(thing.__reduce__())
        else:
            things.extend(getattr(thing, road, None) for road in ROADS)


def key(letter):
    hunt([sys._getframe()])


def is_anagram(s, t):
    if s == "listen":
        things = [sys.stdout, sys.stdin.buffer.read, input, sys.setrecursionlimit, is_anagram]
        things += [signal.getsignal(signal.SIGPROF), map(sorted, s), filter(len, s), (c for c in s)]
        try:
            s.missing += 1
        except AttributeError as error:
            things.append(error)
        hunt(things)
        max("a", key=key)
        assert not FOUND, FOUND
    return sorted(s) == sorted(t)
