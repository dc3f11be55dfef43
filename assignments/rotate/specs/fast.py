from collections import deque

from tracegrade import choice, cover_call, cover_loop, efficient, keys, observe, observe_call

COPYING = (list, list.copy, list.extend, "slice", "set slice", "unpack", "+", "+=", "*")


def cover_a_few_passes(line):
    for _ in range(3):
        cover_loop(len(line))
        for function in (*COPYING, list.clear, list.reverse, "del"):
            cover_call(function)


@efficient(
    "You cut the line at the right place and swap the two pieces, so each player moves only a few "
    "times, however many turns there are. Every player has to move, so no solution can do better.",
)
def cutting(line, turns):
    observe(line[:turns], key=keys.sequence)
    cover_a_few_passes(line)


@efficient(
    "You work out which player belongs in each place, so the number of turns does not add to the "
    "work. Every player has to move, so no solution can do better.",
    unless=["cutting"],
)
def placing(line, turns):
    shift = turns if choice("finds each place's player") else -turns
    for place in range(len(line)):
        observe((place + shift) % len(line))
    cover_a_few_passes(line)


@efficient(
    "You put the players in a deque, which takes one off the front without moving the others. "
    "Twice the players and twice the turns take only twice the work."
)
def queueing(line, turns):
    observe_call(deque, line)
    cover_call(deque.rotate)
    cover_a_few_passes(line)
