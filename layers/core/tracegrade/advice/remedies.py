"""What to try. Each points the way, and none holds the solution.

A remedy states only what the rule that chooses it has checked. The rest is a question or a
condition, which is true either way.

`{it}` is the student's code for what is read or kept, `{whole}` for what that is a part of, and
`{outer}` is the loop or the function that repeats it.
"""

from typing import Final, Literal

from tracegrade.model.freezing import frozen

Scale = Literal["small", "idea", "open"]
"""`small`: it is known to fit, and makes the work one step each time. `idea`: no faster version of
the line can do. `open`: the run does not show which."""


@frozen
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


REMEDIES: Final = {
    # Any operation
    "unused": Remedy("small", "Its result is never used, so you can take it out."),
    "hoist": Remedy(
        "small",
        "Nothing that it reads changes during {outer}. Does it have to be worked out more than "
        "once there?",
    ),
    "reuse": Remedy(
        "open",
        "What is different from one time to the next? Could you keep what it found, and deal with "
        "only the difference?",
        is_vague=True,
    ),
    "different values": Remedy(
        "open",
        "It is given a different value each time. How are those values related? Could a result "
        "follow from an earlier one, or from something that you prepare once?",
        is_vague=True,
    ),
    "products": Remedy(
        "open",
        "Each call multiplies its factors together from the start. How does the result for one "
        "number follow from the result for the number before, and could you keep those results?",
    ),
    "fit the input": Remedy(
        "open",
        "It costs about that much even when the input is tiny. Which of those steps does the "
        "input really need?",
    ),
    # Searching and counting
    "set once": Remedy(
        "small",
        "A set or a dict answers `in` in one step, however many items it holds. {it} does not "
        "change meanwhile, so when could you make one?",
        ("set",),
        "dict keys",
    ),
    "set once, unless text": Remedy(
        "open",
        "A set or a dict answers `in` in one step, however many items it holds. {it} does not "
        "change meanwhile. Could you make one, once, that holds all that you might find there?",
        ("set",),
        "dict keys",
    ),
    "set for each": Remedy(
        "open",
        "A set or a dict answers `in` in one step, however many items it holds. Do the "
        "collections in {whole} have to be what they are now?",
        ("set",),
        "dict keys",
    ),
    "set beside": Remedy(
        "small",
        "A set or a dict answers `in` in one step, however many items it holds. How could one "
        "help here, without losing anything else that you need {it} for?",
        ("set",),
        "dict keys",
    ),
    "set of tuples": Remedy(
        "open",
        "A set or a dict answers `in` in one step, but it cannot hold a list, a set or a dict. "
        "What could stand for each of your items in one?",
        ("set", "tuple"),
    ),
    "set for stretch": Remedy(
        "open",
        "A set or a dict answers `in` in one step. Could you keep one up to date as that stretch "
        "of {whole} changes?",
        ("set",),
        "dict keys",
    ),
    "search directly": Remedy(
        "small", "{whole} itself answers `in` in one step. Do you need a list of it?"
    ),
    "dict keys": Remedy(
        "open", "A dict finds one of its keys in one step. What could the keys be here?"
    ),
    "tally once": Remedy(
        "small",
        "{it} does not change meanwhile. How many passes would it take to count all of its "
        "different items, and where could you keep the counts?",
    ),
    "tally once, unless text": Remedy(
        "open",
        "{it} does not change meanwhile. Could one pass through it count everything that you are "
        "going to ask about? Where would you keep the counts?",
    ),
    "tally kept up": Remedy(
        "open",
        "A dict can tell in one step whether you have an item, and how many of it. Could you keep "
        "one up to date as {it} changes?",
    ),
    "positions": Remedy(
        "open",
        "Was the position known at some earlier point, such as when you met the item? How could "
        "you keep it, so that there is nothing to search for?",
    ),
    "moving positions": Remedy(
        "open",
        "The positions in {it} can change from one search to the next. Could you leave the items "
        "where they are, and remember where you saw each one?",
        is_vague=True,
    ),
    "text search": Remedy(
        "open",
        "Each search reads the text afresh, and a set of its letters cannot find a longer piece. "
        "What could one pass through {it} collect that would answer many of the searches?",
    ),
    "pieces": Remedy(
        "open",
        "Copying, comparing or searching for a piece takes longer the longer it is. Do you have "
        "to try every piece? Once you know the result for one, which others can you skip, or "
        "settle by looking at just one more item?",
    ),
    "position for the rest": Remedy(
        "open",
        "All the rest of {it} is copied each time. Could you keep it whole, and let the position "
        "where the rest begins stand for the copy?",
        it="the text",
    ),
    "equal pieces": Remedy(
        "open",
        "It looks for a piece among other pieces of the same length. A set or a dict can hold "
        "whole pieces, and finds one without trying the others. What would you store in one, and "
        "when?",
    ),
    "differences": Remedy(
        "open",
        "A comparison goes item by item. Could you keep track of where the two sides differ, and "
        "check only what has changed since the last time?",
    ),
    # Removing, inserting and copying
    "cross off": Remedy(
        "open",
        "Each removal goes through {it}, to find the item or to close the gap. Could you leave "
        "the items where they are, and keep track of which ones are used up?",
    ),
    "one pass": Remedy(
        "open",
        "Each time, {it} is read again from its start. Could you go through it just once? What "
        "would you have to remember about the part behind you?",
    ),
    "both ends": Remedy(
        "open",
        "Adding at the front copies all that is there. If you use only the ends of {it}, which "
        "container in `collections` is fast at both?",
        ("deque", "collections"),
    ),
    "deque": Remedy(
        "small",
        "A list has to move all of its items when its front changes, and you use only the ends of "
        "{it}. Which container in `collections` is fast at both ends?",
        ("deque", "collections"),
        "read by index",
    ),
    "read by index": Remedy(
        "open",
        "Changing the front of {it} moves or copies all the other items. Could you leave them "
        "where they are, and keep track of how far you have got?",
    ),
    "append and turn": Remedy(
        "open",
        "Adding at the front moves or copies all that is there, but adding at the end of a list "
        "is one step. Could you collect the pieces in another order, and put that right just "
        "once?",
    ),
    "build at the end": Remedy(
        "open",
        "Only the end of a list is cheap to add to. Check that each of these inserts is needed, "
        "and look for a way to produce the items in the order in which you want them.",
    ),
    "stop when placed": Remedy(
        "open",
        "It puts the same value, {it}, in again and again, because {outer} goes on afterwards. Is "
        "once enough? Then what should the loop do when it has found the place?",
        it="one item",
    ),
    "keep the rest": Remedy(
        "open",
        "A change inside {it} moves or copies other items too. Could you leave it as it is, and "
        "build the result in a new list, or keep track of what is used up?",
    ),
    "indexes": Remedy(
        "small",
        "A slice is a copy. If you kept {it} whole, what would tell you where the part that you "
        "need begins or ends?",
    ),
    "pass indexes": Remedy(
        "open",
        "A slice is a copy. Could the function be given {it} whole, and be told which part to "
        "work on?",
    ),
    "pop the end": Remedy(
        "open",
        "That copies all the rest just to drop the end. Which list method drops the last item in "
        "one step?",
        ("pop",),
        "indexes",
    ),
    "search in place": Remedy(
        "open",
        "`startswith`, `endswith` and `find` can be told where to start and end. Could they work "
        "on {it} itself, with no copy?",
        ("startswith", "endswith", "find"),
        "indexes",
    ),
    "append": Remedy(
        "open",
        "All that you have so far is copied each time that you add to it. A list can grow at its "
        "end without being copied. How could you use that here?",
        ("append",),
    ),
    "shared result": Remedy(
        "open",
        "Each call copies what it joins together, and its caller may copy that again. Could all "
        "of the calls add to one list?",
    ),
    "shared path": Remedy(
        "open",
        "All of {it} is copied in order to add to it. Do you need every copy? Would one list that "
        "you add to and take from do, or just one fact about it, such as its length?",
    ),
    "extend": Remedy(
        "small",
        "`sum` joins lists with `+`, so it copies the result so far for each one. How could one "
        "list grow without being copied?",
    ),
    "update in place": Remedy(
        "open",
        "It builds a whole new value each time. Do you need a new one? Could you keep the one "
        "that you have, and read or change only the items that matter just then?",
        is_vague=True,
    ),
    "smaller table": Remedy(
        "open",
        "Every entry costs a step to fill in, whether you use it or not. Which of them do you "
        "really need?",
        is_vague=True,
    ),
    "change and undo": Remedy(
        "open",
        "All of {it} is copied each time. If little of the copy then changes, could you change "
        "{it} itself and undo that afterwards?",
    ),
    "slide": Remedy(
        "open",
        "It reads a whole stretch of {whole} each time. If one stretch overlaps the next, what "
        "could you keep, so that you deal with only the items that enter or leave?",
    ),
    "move once": Remedy(
        "open",
        "Each time, items of {it} are moved or copied to new places. Could you work out where an "
        "item is, or where it ends up, without moving them all?",
        it="the items",
    ),
    # Totals and extremes
    "running best": Remedy(
        "open",
        "Which items does {it} have that it did not have the time before, or the other way round? "
        "Could you go in the direction in which items are added, and carry the answer along?",
    ),
    "running value": Remedy(
        "open",
        "How does {it} change from one time to the next? What could you note down at each change, "
        "so that the answer is ready without going through all of the items?",
        it="the data",
    ),
    "running total": Remedy(
        "open",
        "How does {it} change from one sum to the next? Could you get the new sum from the old "
        "one?",
    ),
    "totals so far": Remedy(
        "open",
        "These are all stretches of {whole}. What could you note down in one pass through it, so "
        "that the sum of any stretch takes a step or two?",
    ),
    "remainders": Remedy(
        "open",
        "Arithmetic slows down as numbers get longer. If only a remainder is needed in the end, "
        "how early could you take it?",
    ),
    "small numbers": Remedy(
        "open",
        "Arithmetic slows down as numbers get longer. Can you reach the answer without building "
        "such long ones?",
    ),
    # Order
    "faster sort": Remedy(
        "open",
        "Putting items in order one at a time takes a pass for each of them. What does Python "
        "offer that puts them all in order in far fewer steps?",
        ("sorted", "sort", "heapq", "heappop"),
        "own sort or heap",
    ),
    "own sort or heap": Remedy(
        "idea",
        "Putting items in order one at a time takes a pass for each of them. What kind of "
        "container hands over its smallest or largest item in a few steps? Look at `heapq`.",
        ("heapq", "heappop", "heappush"),
        "own sort",
    ),
    "own sort": Remedy(
        "idea",
        "Putting items in order one at a time takes a pass for each of them. If two halves of the "
        "list were each in order already, how few steps would it take to combine them?",
    ),
    "sort at the end": Remedy(
        "small", "Nothing looks at {it} in between. When does it first have to be in order?"
    ),
    "sort once": Remedy(
        "open",
        "Items that are in order stay so, even if some are taken out. Does {it} have to be sorted "
        "more than once?",
    ),
    "heap": Remedy(
        "open",
        "Do you need all of the items in order each time, or only the smallest or largest of some "
        "of them? A heap (`heapq`) takes a new item, or gives up its smallest, in a few steps.",
        ("heapq", "heappush", "heappop"),
        "running value",
    ),
    "too many items": Remedy(
        "open",
        "It is given far more items than a faster solution ever looks at. Where do they come from, "
        "and which of them do you really need?",
        is_vague=True,
    ),
    "no order": Remedy(
        "idea",
        "Putting or finding items in order costs more for each item as their number grows, and "
        "the reference solution avoids that cost. What do you use the order for? Could one pass, "
        "with a dict or a few variables, tell you the same?",
    ),
    "compare tallies": Remedy(
        "idea",
        "You compare the sorted items with something else. If that is to see whether both hold "
        "the same items, what could you find out about each in one pass, with no order?",
    ),
    "repeats without order": Remedy(
        "idea",
        "After sorting, you test whether items are equal. A dict can find equal items, or a given "
        "value, with no order. Does anything else that you do really need the order?",
    ),
    "ends without order": Remedy(
        "small",
        "You use only items at the ends. How could you find those without putting the rest in "
        "order?",
    ),
    # Inner loops
    "look up": Remedy(
        "open",
        "Each pass tests {it} on item after item. A dict or a set finds an equal value in one "
        "step. What would you have to store in one, and when?",
        it="one comparison",
    ),
    "moving target": Remedy(
        "open",
        "Each pass tests {it} on item after item. For one pass, what would a matching item have "
        "to look like? How could you store the items so that you can go straight to such a one?",
        it="one comparison",
    ),
    "label": Remedy(
        "open",
        "Each pass tries {it} on item after item. Is there something that you could work out once "
        "for each item, and that tells which others it matches? A dict finds the items that have "
        "such a value in one step.",
        it="one function",
    ),
    "tally for loop": Remedy(
        "open",
        "Each pass tests {it} on item after item. Could a dict hold what you need for each value, "
        "such as its count, so that one look-up replaces the pass?",
        it="one comparison",
    ),
    "total again": Remedy(
        "open",
        "Each pass works out {it} step by step. Which of those steps has an earlier pass taken "
        "too? Could you get the new result from earlier ones that you keep?",
        it="its total",
    ),
    "best again": Remedy(
        "open",
        "Each pass looks for {it} from scratch. Which candidates does a pass have that the pass "
        "before did not? If there are only a few, could you carry the best so far along?",
        it="the best item",
    ),
    "best in order": Remedy(
        "open",
        "Each pass looks for {it} from scratch. Could you keep the candidates in some order, or "
        "drop those that a better one has beaten for good, so that you need not try each?",
        it="the best item",
    ),
    "keep the stretch": Remedy(
        "open",
        "Each pass starts {it} afresh and builds it up again. How much of it did the pass before "
        "already have? What could you keep, so that you need not start over?",
        it="its result",
    ),
    "copy again": Remedy(
        "open",
        "Each pass builds {it} anew. How much of that work is new, and how much of the result do "
        "you use? Could you do only that part?",
        it="its result",
    ),
    "mark once": Remedy(
        "open",
        "The passes mark entries of {it}. Do they come to entries that are marked already? What "
        "could you remember, so that a pass skips those?",
        it="the table",
    ),
    "use order": Remedy(
        "open",
        "Each pass tests {it} on item after item. If the items are in order of what you compare, "
        "or you put them in order, how could one test rule out half of them?",
        it="one condition",
    ),
    "rule out": Remedy(
        "open",
        "Each pass tests {it} on item after item. What does one pass find out that settles the "
        "test for later ones? Could you keep that, so that they look at fewer items?",
        it="one condition",
    ),
    "short pieces": Remedy(
        "open",
        "It cuts pieces of many lengths, and looks for each in {it}. How long can a piece be and "
        "still be found there?",
        it="the collection",
    ),
    "narrow the range": Remedy(
        "open",
        "Each step tests {it}, and does nothing more if that is false. Can you work out "
        "beforehand which values pass, and go through only those?",
        it="its position",
    ),
    "multiples": Remedy(
        "open",
        "It tries one divisor after another, with {it}. Could you turn that around: from one "
        "divisor, which numbers can you settle without dividing?",
        it="`%`",
    ),
    "one search": Remedy(
        "open",
        "Each search is begun anew. Does it visit places that earlier ones have visited? Could "
        "you keep what they found, or make one search answer for every start?",
    ),
    "remember the way": Remedy(
        "open",
        "Each time, {it} follows links one by one. If earlier walks have come the same way, what "
        "could you have kept from them, such as where they ended or how long they were?",
    ),
    "fewer choices": Remedy(
        "open",
        "You already keep a record of the cases, but each case still loops over its choices. "
        "Which choices can matter? Could you keep a value, such as the best so far, that answers "
        "for many of them at once?",
    ),
    "every pair": Remedy(
        "idea",
        "It tries every way to choose the items. Once all but one are chosen, what would the last "
        "have to be, and could you find that without trying each?",
    ),
    "arrange": Remedy(
        "open",
        "Each call goes through {it} item by item. How could you arrange the items as you store "
        "them, so that a call goes straight to the ones that it needs?",
        it="the stored items",
    ),
    "list the few": Remedy(
        "open",
        "Each pass tests a row of {it} entry by entry. Could you list, or count, the entries that "
        "pass just once for each row?",
        it="the table",
    ),
    "in one go": Remedy(
        "open",
        "Each pass repeats one step many times. Could you work out where that ends up, and go "
        "straight there?",
    ),
    "digits": Remedy(
        "open",
        "Each pass works its way through one number from scratch. Does the result for a number "
        "follow from the result for a smaller one, which you may have already?",
    ),
    "short passes": Remedy(
        "open",
        "Each pass is short, but the passes get longer as the input grows. What does one find "
        "out? Could you get that in one step, from earlier results that you keep?",
    ),
    "matching run": Remedy(
        "open",
        "Each pass compares two stretches item by item, with {it}. If you knew how far the "
        "stretches that start one item later match, what would that tell you about these two?",
        it="one test",
    ),
    "fewer entries": Remedy(
        "open",
        "Each pass works out many entries of {it}. Does the answer need them all? What is the "
        "least that you have to know about the items so far, to deal with the next one?",
        it="the table",
    ),
    "fewer passes": Remedy(
        "open",
        "The outer loop repeats this whole pass over and over. How much does each pass change? "
        "Could one pass do the work of several, or start from what earlier ones worked out?",
    ),
    "every partner": Remedy(
        "open",
        "It works out {it} for pair after pair. For one item, what would you need to know about "
        "the others, such as a best value or a count, to get its result without trying each? "
        "Could you keep that up to date as you go?",
        it="a value",
    ),
    "go on from there": Remedy(
        "open",
        "Each pass steps along for as long as {it} holds. Does it repeat steps of an earlier "
        "pass? If so, could it go on from where that one stopped, or jump ahead?",
        it="its test",
    ),
    "carry over": Remedy(
        "open",
        "What does one pass find out, and how does that differ from the pass before? Could you "
        "keep it, in a variable or a dict, so that the next need not start over?",
        is_vague=True,
    ),
    # One long loop or recursion
    "calculate": Remedy(
        "idea",
        "The reference solution takes about the same number of steps however large n is. What do "
        "your steps add up to, or what condition ends them? Could arithmetic do many of them, or "
        "all, at once?",
    ),
    "halve": Remedy(
        "idea",
        "The reference solution needs only a few more steps when n doubles. What do you know "
        "about the problem that would let one step rule out, or deal with, a large part of what "
        "is left?",
    ),
    "divisor pairs": Remedy(
        "open",
        "It tries one divisor after another. Divisors come in pairs whose product is the number. "
        "How far do you have to look to meet one of each pair?",
    ),
    "only forwards": Remedy(
        "open",
        "It both steps {it} along and sets it afresh. If that sends it back over items that it "
        "has seen, what could you keep from those, so that it only moves forwards?",
        it="the position",
    ),
    "stop at the root": Remedy(
        "open",
        "The reference solution takes only about the square root of n steps. How large can the "
        "values that matter be? Once you have one of them, does another follow without a search?",
    ),
    "fewer steps": Remedy(
        "open",
        "Which of those steps do you really need? Could it skip some, stop sooner, or deal with "
        "many values in one step?",
        is_vague=True,
    ),
    # Recursion
    "remember": Remedy(
        "small",
        "Many of these calls have the same arguments as an earlier one, and work out the same "
        "answer again. How could a call find out that its answer is known already?",
    ),
    "remember first": Remedy(
        "open",
        "Many of these calls have the same arguments as an earlier one, and work out the same "
        "answer again. How could a call find out that its answer is known already?",
    ),
    "remember by position": Remedy(
        "open",
        "Many of these calls have the same arguments as an earlier one. How could a call find out "
        "that its answer is known already? A position is cheaper to pass, and to store an answer "
        "under, than a slice.",
    ),
    "return and remember": Remedy(
        "open",
        "Many of these calls have the same arguments as an earlier one. They also change {it}, so "
        "they cannot simply be skipped. Could each call return its result instead? Then you can "
        "store that, and work it out only once.",
        it="other values",
    ),
    "check the memo": Remedy(
        "open",
        "Calls with the same arguments do their work again. If {it} is meant to prevent that: do "
        "all calls share it, does each look there first, and does each store its answer before it "
        "returns, even `False` or 0?",
        it="a record",
    ),
    "finished cases": Remedy(
        "open",
        "Entries are taken out of {it} again, and the same case is explored more than once. Which "
        "cases are settled for good, and how could you skip those?",
        it="your record",
    ),
    "fewer cases": Remedy(
        "open",
        "You already keep a record, yet there are too many calls. Is a case really found there "
        "when it comes up again? If so, could a case be described with less, so that more calls "
        "share it?",
    ),
    "fewer calls": Remedy(
        "open",
        "Could each call settle more of the input, or hand on what it has found, so that fewer "
        "calls are needed?",
        is_vague=True,
    ),
    "one walk": Remedy(
        "open",
        "Each time, it starts from nothing. Does it meet parts or values that it has met before? "
        "Could you work out what you need to know about each just once, smallest first, and keep "
        "it?",
    ),
    "smaller cases": Remedy(
        "idea",
        "The number of possibilities that it tries multiplies as the input grows. Do different "
        "choices lead to the same situation? What is the least that you need to know to describe "
        "one, and could you deal with each just once?",
    ),
    "give up early": Remedy(
        "open",
        "It tries far more possibilities than the reference solution does. Could you drop one as "
        "soon as it cannot work, or avoid reaching the same one twice?",
    ),
}
