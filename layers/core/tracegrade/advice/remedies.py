"""What to try. Each points the way, and none holds the solution.

`{it}` is the student's code for what is read or kept, and `{whole}` for what that is a part of.
"""

from dataclasses import dataclass
from typing import Final, Literal

Scale = Literal["small", "start", "idea", "open"]
"""`small`: it makes the work one step each time. `start`: it is small, but its gain is not known.
`idea`: the approach has to change. `open`: the run does not show which."""


@dataclass(frozen=True)
class Remedy:
    scale: Scale
    text: str
    needs: tuple[str, ...] = ()
    """The calls that it suggests, by the last part of their names, or their modules."""
    otherwise: str = "reuse"
    """The remedy to give if the assignment forbids one of these."""
    it: str = "it"
    """Stands in for code that cannot be quoted."""
    is_vague: bool = False
    """It is what is left when no rule fits. Any other remedy for the program says more."""


_ONE_AT_A_TIME: Final = (
    "This puts items in order one at a time, with a whole pass for each, and forgets what the "
    "other comparisons showed."
)
_HALVES: Final = (
    "If two halves of the list were each in order already, how few steps would it take to combine "
    "them?"
)
_SAME_ARGUMENTS: Final = (
    "Many of these calls have the same arguments as an earlier one, and work out the same answer "
    "again."
)

REMEDIES: Final = {
    # Any operation
    "unused": Remedy("small", "Its result is never used, so you can take it out."),
    "hoist": Remedy(
        "small",
        "Nothing that it reads changes in between, so the result is always the same. Work it out "
        "once, beforehand, and keep it in a variable.",
    ),
    "reuse": Remedy(
        "open",
        "Look for a way to use what the last time found, so that it need not go through "
        "everything again.",
        is_vague=True,
    ),
    "different values": Remedy(
        "idea",
        "It reads a different value each time, so there is nothing to prepare in advance. Could "
        "each result follow from one that you already have, without reading the whole value?",
        is_vague=True,
    ),
    "fit the input": Remedy(
        "open",
        "It costs that much even when the input is tiny. Go through only the values that the "
        "input really holds or needs.",
    ),
    # Searching and counting
    "set once": Remedy(
        "small",
        "In a set or a dict, `in` takes one step. Put the items of {it} in one, once, and search "
        "that.",
        ("set",),
        "dict keys",
    ),
    "set once, unless text": Remedy(
        "small",
        "In a set or a dict, `in` takes one step. Put the items of {it} in one, once, and search "
        "that. (If {it} is a text, its items are the letters or words that you look for.)",
        ("set",),
        "dict keys",
    ),
    "set for each": Remedy(
        "small",
        "In a set or a dict, `in` takes one step. Make each collection in {whole} a set when you "
        "build it.",
        ("set",),
        "dict keys",
    ),
    "set beside": Remedy(
        "small",
        "In a set or a dict, `in` takes one step. Add each item to one when you add it to {it}, "
        "and search that. Keep {it} too if its order matters.",
        ("set",),
        "dict keys",
    ),
    "set of tuples": Remedy(
        "small",
        "In a set or a dict, `in` takes one step. What you look for can be changed, so it cannot "
        "go in one as it is: turn each into a tuple or a string first.",
        ("set", "tuple"),
    ),
    "set for stretch": Remedy(
        "small",
        "That stretch of {whole} is almost the same each time. Keep its items in a set or a dict, "
        "where `in` takes one step, and update that as the stretch changes.",
        ("set",),
        "dict keys",
    ),
    "search directly": Remedy(
        "small", "`in` takes one step on {whole} itself, so do not make a list of it first."
    ),
    "dict keys": Remedy(
        "small", "Keep the items as the keys of a dict, where `in` takes one step."
    ),
    "tally once": Remedy(
        "small",
        "{it} is the same each time, so one pass could count all of its items into a dict. Then "
        "each count is one look-up.",
    ),
    "tally once, unless text": Remedy(
        "small",
        "{it} is the same each time, so one pass could count all of the letters or words that you "
        "ask about into a dict. Then each count is one look-up.",
    ),
    "tally kept up": Remedy(
        "small",
        "Keep a dict of how many of each item {it} holds, and update it as items come and go. "
        "Then one look-up answers this.",
    ),
    "positions": Remedy(
        "small",
        "Note each item's position in a dict when you first meet it, or keep track of the "
        "position as you go. Then there is nothing to search for.",
    ),
    "moving positions": Remedy(
        "open",
        "The positions in {it} keep changing, so they cannot simply be stored. Could you leave "
        "the items where they are, and note in a dict where you saw each one?",
        is_vague=True,
    ),
    "text search": Remedy(
        "idea",
        "Each search starts over in the same text, and a set of its letters cannot find a longer "
        "piece. What could one pass through {it} collect that would answer all of the searches?",
    ),
    "pieces": Remedy(
        "idea",
        "These pieces overlap, so the same items are copied or compared over and over. What does "
        "the result for one piece tell you about the piece that is one longer, or one further "
        "along? Use that to handle fewer whole pieces.",
    ),
    "differences": Remedy(
        "open",
        "Little changes between one comparison and the next. Keep track of where the two differ, "
        "and check only the part that changed.",
    ),
    # Removing, inserting and copying
    "cross off": Remedy(
        "open",
        "Each removal has to find the item and then close the gap. Leave {it} as it is: keep "
        "track in a dict of what is used up, or build a new list of what you want to keep.",
    ),
    "one pass": Remedy(
        "idea",
        "Each round reads all of {it} again to make a small change. Go through it once, and keep "
        "what is still unsettled in a list that you change only at its end.",
    ),
    "deque": Remedy(
        "small",
        "You use only the ends of {it}, and a `collections.deque` is fast at both ends.",
        ("deque", "collections"),
        "read by index",
    ),
    "read by index": Remedy(
        "small",
        "Leave the items in {it}, and keep an index that says how far you have got.",
    ),
    "append and turn": Remedy(
        "small",
        "Adding at the end of a list is one step. Collect the pieces that way, and put them in "
        "their final order once, when you have them all.",
    ),
    "build at the end": Remedy(
        "open",
        "Only the end of a list is cheap to add to. Check that each of these inserts is needed, "
        "and look for a way to produce the items in the order in which you want them.",
    ),
    "keep the rest": Remedy(
        "open",
        "A change in the middle of {it} moves or copies the other items too. Could you leave it "
        "as it is, and build the result in a new list, or keep track of what is used up?",
    ),
    "indexes": Remedy(
        "small",
        "Keep {it} whole, and use an index to mark where the part that you need begins or ends.",
    ),
    "pass indexes": Remedy(
        "small",
        "The call does not need a copy. Keep {it} whole, and pass the position where the part "
        "begins or ends. If you remember results, remember them by that position too.",
    ),
    "pop the end": Remedy(
        "small",
        "That copies everything just to drop the end. Keep the items in a list and `pop()` them, "
        "which takes one step each.",
        ("pop",),
        "indexes",
    ),
    "search in place": Remedy(
        "small",
        "Only a few of the copied characters are needed. `startswith`, `endswith` and `find` take "
        "a start and an end position, so they can work on {it} itself.",
        ("startswith", "endswith", "find"),
        "indexes",
    ),
    "append": Remedy(
        "small",
        "All that you have so far is copied just to add a little. `append` each new piece to one "
        "list, and turn that into a string or a tuple at the end if you need one.",
        ("append",),
    ),
    "shared result": Remedy(
        "small",
        "Each call copies again all that the calls below it have built. Let every call add its "
        "own piece to one shared list, and make the result from that at the end.",
    ),
    "shared path": Remedy(
        "open",
        "All of {it} is copied to add one item. Do you need every copy? Keep one list that you "
        "add to and take from, or only the fact about it that you use, such as its length.",
    ),
    "extend": Remedy(
        "small",
        "`sum` joins lists with `+`, so it copies the result so far for each one. Add them all "
        "to one list instead.",
    ),
    "update in place": Remedy(
        "open",
        "Most of what it builds is the same as the last time. Keep one value, and change only "
        "the items that differ.",
        is_vague=True,
    ),
    "smaller table": Remedy(
        "idea",
        "This fills in more entries than the reference solution takes steps. Which of them do you "
        "really use? Store only those, in a dict or in short lists.",
        is_vague=True,
    ),
    "change and undo": Remedy(
        "open",
        "All of {it} is copied each time. If little of the copy then changes, change {it} itself "
        "and undo that afterwards, or keep a note of just the differences.",
    ),
    "slide": Remedy(
        "idea",
        "One stretch of {whole} shares nearly all of its items with the next. Keep what you know "
        "about the stretch, and update it for just the items that enter or leave.",
    ),
    "move once": Remedy(
        "idea",
        "Each round moves all of {it} by a place or so. Work out where each item ends up, and "
        "move it there just once.",
        it="the items",
    ),
    # Totals and extremes
    "running best": Remedy(
        "small",
        "From one time to the next, {it} differs only by an item or so. Carry the best so far "
        "along, in the direction in which items are added, and compare each new one with it.",
    ),
    "running value": Remedy(
        "open",
        "Only a little of {it} changes in between. What could you note down at each change, so "
        "that the answer is ready without going through all of the items?",
        it="the data",
    ),
    "running total": Remedy(
        "small",
        "Each sum is almost the same as the one before. Keep a running total, and change it only "
        "by the items that come or go.",
    ),
    "totals so far": Remedy(
        "small",
        "These stretches of {whole} overlap, so the same items are added again. Could totals that "
        "you keep as you go through {whole} once give each sum in one step?",
    ),
    "remainders": Remedy(
        "start",
        "Arithmetic slows down as numbers get longer. If only a remainder is needed, take it at "
        "every step, so that the numbers stay small.",
    ),
    "small numbers": Remedy(
        "open",
        "Arithmetic slows down as numbers get longer. The answer is far smaller than they are, so "
        "look for a way to reach it without building them.",
    ),
    # Order
    "faster sort": Remedy(
        "idea",
        f"{_ONE_AT_A_TIME} Put them in order once with a fast sort, or take them from a heap.",
        ("sorted", "sort", "heapq", "heappop"),
        "own sort or heap",
    ),
    "own sort or heap": Remedy(
        "idea",
        f"{_ONE_AT_A_TIME} {_HALVES} A heap (`heapq`) is another way to take items in order.",
        ("heapq", "heappop", "heappush"),
        "own sort",
    ),
    "own sort": Remedy("idea", f"{_ONE_AT_A_TIME} {_HALVES}"),
    "sort at the end": Remedy(
        "small", "Nothing looks at {it} in between, so sort it once, when all the items are in."
    ),
    "sort once": Remedy(
        "start",
        "Taking items out leaves the others in order, so sort {it} once, beforehand, and work "
        "along it.",
    ),
    "heap": Remedy(
        "idea",
        "The items keep changing, so sorting them once will not do. But which of them do you "
        "need each time? A heap (`heapq`) takes a new item, or gives up its smallest, in a few "
        "steps, without keeping them all in order.",
        ("heapq", "heappush", "heappop"),
        "running value",
    ),
    "no order": Remedy(
        "idea",
        "Keeping or finding items in order costs more for each item as their number grows, and "
        "this problem can be solved without that. What do you use the order for? See whether one "
        "pass, with a dict or a few variables, can tell you the same.",
    ),
    "compare tallies": Remedy(
        "idea",
        "You sort only to see whether two things hold the same items. That depends on how many "
        "there are of each, which one pass can find without any order.",
    ),
    "repeats without order": Remedy(
        "idea",
        "You use the order to find equal items next to each other. One pass with a dict finds "
        "those without sorting. Then check whether anything else really depends on the order.",
    ),
    "ends without order": Remedy(
        "small", "You use only the items at the ends, and one pass can find those without sorting."
    ),
    # Inner loops
    "look up": Remedy(
        "small",
        "Each pass only searches for a match, with {it}. If the items were in a dict or a set, "
        "under the value that you compare, one look-up could replace the pass.",
        it="one comparison",
    ),
    "label": Remedy(
        "idea",
        "Each pass tries {it} on item after item. Could you work out a label for each item, once, "
        "that is equal just when two of them match? A dict would then find the match in one step.",
        it="one function",
    ),
    "tally for loop": Remedy(
        "small",
        "Each pass counts the items that pass {it}. If you kept the counts in a dict, under the "
        "value that you compare, one look-up could replace the pass.",
        it="one comparison",
    ),
    "total again": Remedy(
        "open",
        "Each pass works out {it} from scratch, from much the same values as the pass before. "
        "How could you get the new result from an earlier one in a step or two?",
        it="its total",
    ),
    "best again": Remedy(
        "idea",
        "Each pass looks for {it} from scratch, among much the same items as the pass before. "
        "Which of them can never be the best again? Keep only the others from pass to pass.",
        it="the best item",
    ),
    "keep the stretch": Remedy(
        "idea",
        "Each pass throws {it} away and builds it up again, from items that the pass before has "
        "just read. When the start moves on by one, what could you keep, so that you need not go "
        "back?",
        it="its result",
    ),
    "copy again": Remedy(
        "open",
        "Each pass builds {it} anew, though much of it is as it was. Could you keep one and "
        "change only what differs, or do without the copy?",
        it="its result",
    ),
    "mark once": Remedy(
        "idea",
        "Pass after pass goes over the same entries of {it}. What could you remember about the "
        "earlier passes, so that the next one skips what is settled?",
        it="the table",
    ),
    "use order": Remedy(
        "idea",
        "Each pass tests {it} for item after item. If the items were kept in order of what you "
        "compare, you could tell where the test changes without trying them all.",
        it="one condition",
    ),
    "rule out": Remedy(
        "idea",
        "Each pass tests {it} for much the same items as the pass before. Which of them does one "
        "pass settle for good? Remember that, so that no later pass looks at them.",
        it="one condition",
    ),
    "short pieces": Remedy(
        "start",
        "It tries pieces of every length, but a piece that is longer than everything in {it} can "
        "never be found there. Let the loop try only the lengths that can match.",
        it="the collection",
    ),
    "multiples": Remedy(
        "idea",
        "Each number is tested with {it} on its own, and most of the tests find nothing. Turn it "
        "around: from one divisor, which numbers can you settle without dividing?",
        it="`%`",
    ),
    "one search": Remedy(
        "idea",
        "Each search starts from nothing, and visits what earlier ones have visited. Keep what "
        "they found, or look for one search that answers for every start.",
    ),
    "remember the way": Remedy(
        "open",
        "Each time, {it} follows links that earlier passes have followed. Keep what you found "
        "there, such as where the walk ended or how long it was, and go on from that.",
        it="it",
    ),
    "fewer choices": Remedy(
        "idea",
        "You already avoid solving a case twice, but each case still tries all of its choices, "
        "and most lead to cases that are settled. What one fact about those would tell you the "
        "answer without trying each?",
    ),
    "every pair": Remedy(
        "idea",
        "It tries every way to choose the items. Once all but one are chosen, what would the last "
        "have to be, and could you find that without trying each?",
    ),
    "arrange": Remedy(
        "idea",
        "Each call goes through all of {it}, though little of it matters to that call. How could "
        "you arrange the items as you store them, so that a call goes straight to the right ones?",
        it="the stored items",
    ),
    "list the few": Remedy(
        "idea",
        "Each pass tests a whole row of {it}, to find the entries that are set. If each row listed "
        "only those, there would be nothing to skip.",
        it="the table",
    ),
    "in one go": Remedy(
        "open",
        "Each pass takes the same small step over and over. Could you work out where that ends "
        "up, with arithmetic such as `*`, `//` or `%`, and go straight there?",
    ),
    "digits": Remedy(
        "open",
        "Each pass works its way through one number from scratch. How does the result for a "
        "number follow from the result for a smaller one, which you may have already?",
    ),
    "matching run": Remedy(
        "idea",
        "Each pass tests {it} item by item, and earlier passes have compared many of the same "
        "items. What does the result for one stretch tell you about the stretch that is a little "
        "longer, or one further along?",
        it="two stretches",
    ),
    "fewer entries": Remedy(
        "idea",
        "Each pass works out many entries of {it}, and the answer does not need them all. What is "
        "the least that you have to know about the items so far, to deal with the next one?",
        it="the table",
    ),
    "fewer passes": Remedy(
        "idea",
        "The outer loop only has the same pass made again, and each pass gets a little further. "
        "Could you take each item straight to its final state, perhaps by handling them in a "
        "better order?",
    ),
    "every partner": Remedy(
        "idea",
        "It works out {it} for every pair. For one round of the outer loop, what would you need "
        "to know about the other items to get its result without trying each? Could you keep that "
        "up to date as you go?",
        it="a value",
    ),
    "go on from there": Remedy(
        "open",
        "Each pass steps along for as long as {it} holds, over ground that earlier passes have "
        "covered. Could it go on from where the last one stopped, or skip the starts that an "
        "earlier pass has gone past?",
        it="its test",
    ),
    "carry over": Remedy(
        "idea",
        "Each pass goes over much the same ground as the pass before. What does it find out that "
        "you could keep, in a variable or a dict, so that the next need not start over?",
        is_vague=True,
    ),
    # One long loop or recursion
    "calculate": Remedy(
        "idea",
        "The reference solution takes the same few steps however large n is. Write down what the "
        "steps add up to, or the condition that ends them, and see whether you can work out the "
        "answer from that directly.",
    ),
    "halve": Remedy(
        "idea",
        "It handles the candidates one at a time, but one step could deal with about half of "
        "them. What do you know about the input, such as its order, that lets you skip a whole "
        "part?",
    ),
    "divisor pairs": Remedy(
        "start",
        "Divisors come in pairs whose product is the number. How far do you have to look to meet "
        "one of each pair?",
    ),
    "only forwards": Remedy(
        "idea",
        "It keeps sending {it} back, to go over items that it has seen. What could you keep from "
        "those, so that {it} only ever moves forwards?",
        it="the position",
    ),
    "fewer steps": Remedy(
        "open",
        "The problem can be solved in far fewer. Look for a point at which it could stop, or for "
        "steps that come back to something that is settled.",
        is_vague=True,
    ),
    # Recursion
    "remember": Remedy(
        "small", f"{_SAME_ARGUMENTS} Store each answer in a dict, and look there first."
    ),
    "remember first": Remedy(
        "start", f"{_SAME_ARGUMENTS} Store each answer in a dict, and look there first."
    ),
    "remember by position": Remedy(
        "start",
        f"{_SAME_ARGUMENTS} Pass a position in place of a slice, store each answer in a dict "
        "under it, and look there first.",
    ),
    "return and remember": Remedy(
        "open",
        "Many of these calls have the same arguments as an earlier one. They also change {it}, so "
        "they cannot simply be skipped. Could each call return its result instead? Then you can "
        "store that, and work it out only once.",
        it="other values",
    ),
    "check the memo": Remedy(
        "start",
        "You keep {it}, yet calls with the same arguments still do their work again. Check that "
        "all calls share it, that each looks there first, and that each stores its answer before "
        "it returns, even `False` or 0.",
        it="a record",
    ),
    "finished cases": Remedy(
        "start",
        "{it} forgets an entry when its call ends, so the same case is explored again when it is "
        "reached by another way. Which cases are settled for good? Keep those apart, and skip "
        "them.",
        it="Your record",
    ),
    "fewer cases": Remedy(
        "idea",
        "You already keep track of the cases that are solved, but there are too many different "
        "ones. Could a case be described with less, so that more calls share it?",
    ),
    "fewer calls": Remedy(
        "idea",
        "Look for a way to make each call settle more of the input, or to hand on what it has "
        "found, so that the same items are not visited again.",
        is_vague=True,
    ),
    "one walk": Remedy(
        "idea",
        "Each new start goes over parts that earlier ones have been through. Could one walk work "
        "out a summary of each part, from the summaries of its smaller parts, that you can use in "
        "place of going through it again?",
    ),
    "smaller cases": Remedy(
        "idea",
        "It tries every combination, and each extra item multiplies how many there are. What do "
        "you really need to know about the items so far, to deal with the next one? Keep only "
        "that.",
    ),
    "give up early": Remedy(
        "idea",
        "It tries far more combinations than it needs to. Build each one a choice at a time, drop "
        "it as soon as it cannot work, and avoid reaching the same one in another order.",
    ),
}
