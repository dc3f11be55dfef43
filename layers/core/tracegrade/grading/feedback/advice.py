"""What to try, for each cause of slowness that `growth.causes` can find."""

from typing import Final

from tracegrade.growth import Assessment
from tracegrade.growth.causes import find_causes
from tracegrade.model.result import HotSpot
from tracegrade.submission import Submission

ADVICE: Final = {
    "membership": (
        "`in` looks through a list, tuple or string from the start, and here it does so again "
        "and again. Keep the items in a set or a dict, where `in` takes one step."
    ),
    "counting": (
        "`count` reads the whole sequence every time it is called. Count everything in one pass "
        "with a dict or `collections.Counter`, then look the counts up."
    ),
    "searching": (
        "`{call}` searches through the sequence every time it is called. Keep track of the "
        "position as you go (`enumerate` gives it), or store the positions in a dict once."
    ),
    "removing": (
        "Each `{call}` searches for the item and then moves or copies all the others. Build a "
        "new list of what you want to keep, or keep counts in a dict, instead of removing items "
        "one at a time."
    ),
    "shifting": (
        "Adding or removing an item anywhere but at the end of a list, as `pop(0)` and "
        "`insert(0, x)` do, moves every item after it. Work at the end of the list, build a new "
        "list, or use `collections.deque`, which is fast at both ends."
    ),
    "slicing": (
        "A slice copies every item in it, and this one is taken again and again. Keep the "
        "sequence whole and use indexes to mark the part that you are working on."
    ),
    "concatenating": (
        "Joining with `+` copies both sides, so the result so far is copied again at every "
        "step. `append` the pieces to one list instead. For text, finish with `''.join(pieces)`."
    ),
    "adding lists": (
        "`sum` joins lists with `+`, so it copies the result so far for each one. `extend` one "
        "list instead, or use `itertools.chain`."
    ),
    "rebuilding": (
        "This line copies all the items into a new value, and it does so again and again. Build "
        "the value once, then reuse it or update it as you go."
    ),
    "resorting": (
        "This sorts again and again. Sort once, outside the loop or recursion. If items keep "
        "arriving and you need the smallest or largest, use `heapq`."
    ),
    "extreme": (
        "`{call}` reads every item each time it is called. Work it out once, or update it as "
        "you go. To take items in order of size, use `heapq` or put them in order once."
    ),
    "summing": (
        "`sum` adds up every item each time it is called. Keep a running total, and change it "
        "only by the items that come or go."
    ),
    "comparing": (
        "Comparing two sequences goes through them item by item, and here that happens again "
        "and again. Compare once at the end, or compare only the part that changed."
    ),
    "rescanning": (
        "`{call}` takes longer the larger its input is, and here it runs again and again. Work "
        "it out once, or update its result as you go."
    ),
    "big numbers": (
        "The numbers on this line grow to many digits, and arithmetic slows down as they do. "
        "Keep them small: if you need only a remainder, take it at every step."
    ),
    "repeated calls": (
        "The function is called many times with the same arguments, and works out the same "
        "answer each time. Remember the answers in a dict or with `functools.cache`, or build "
        "them up from the smallest case with a loop."
    ),
    "every combination": (
        "This tries every combination, and each extra item multiplies how many there are. Look "
        "for a way to build the answer from the answers to smaller cases."
    ),
    "many calls": (
        "The function is called far more often than the problem needs. Look for a way to make "
        "each call rule out more of the input, or to reuse what earlier calls found."
    ),
    "nested loops": (
        "This loop runs all over again for each step of another loop or recursion. Look for a "
        "way to avoid starting over: remember what you have seen in a set, a dict or a running "
        "value, or put the items in order with a faster method."
    ),
    "many passes": (
        "This loop comes back to the same items several times, and more often the larger the "
        "input is. Look for a way to finish in one pass, with a dict, a set or a running value."
    ),
    "long loop": (
        "This loop takes many more steps than the problem needs. Look for a way to stop sooner, "
        "or to rule out many candidates in one step."
    ),
    "sorting": (
        "Sorting puts every item in order, which is more than this problem needs. Look for a "
        "way that does without it, such as one pass with a dict, a set or a running value."
    ),
    "ordering": (
        "`{call}` keeps or finds items in order, which takes more steps the more items there "
        "are. Look for a way that does without the order, such as a dict, a set or a running value."
    ),
    "whole input": (
        "`{call}` goes through more items than the problem needs. Look for a way to reach the "
        "answer without visiting them all."
    ),
}


def hot_spots(assessment: Assessment, submission: Submission) -> tuple[HotSpot, ...]:
    assert assessment.judgement
    reference = assessment.baseline.profile.estimate.best
    return tuple(
        HotSpot(
            line=cause.line,
            share=cause.share,
            cause=cause.name,
            advice=ADVICE[cause.name].format(call=cause.call),
        )
        for cause in find_causes(assessment.judgement.profile, reference, submission.source)
    )
