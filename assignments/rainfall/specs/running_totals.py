from itertools import accumulate

from specs._reading import read

from tracegrade import cover_call, cover_loop, efficient, observe


def cover_reading_and_printing(text):
    for line in text.splitlines():
        cover_loop(len(line.split()))
        for function in (input, str.split, str.strip, str.rstrip, list, tuple, "unpack"):
            cover_call(function)
    for _ in range(4):
        cover_loop(len(text.split()))
        for function in (str.splitlines, str.join, accumulate, "*", "+", "slice"):
            cover_call(function)


@efficient(
    "You add up the rain once, and keep the total up to each day. Every question then takes one "
    "subtraction, however many days it spans. Any solution has to read all the days and all the "
    "questions, so none can do better."
)
def running_totals(text):
    rain, questions = read(text)
    totals = [0, *accumulate(rain)]
    for _, end in questions:
        observe(totals[end])
    cover_reading_and_printing(text)
