from tracegrade import choice, inefficient, observe, observe_call


def words_of(value):
    """The words of a text, or of a list of words or of characters."""
    if isinstance(value, str) or " " in value:
        return "".join(value).split()
    return [word for word in value if word != ""]


def lengths_of(items):
    """The lengths in a list of words or of lengths, without those of empty words."""
    lengths = [item if isinstance(item, int) else len(item) for item in items]
    return [length for length in lengths if length]


def near_the_front(ours, theirs):
    return theirs[1] in (0, 1)


def adds_to_a_list(ours, theirs):
    return isinstance(theirs[0], (list, tuple)) and lengths_of(theirs[0]) == lengths_of(ours[0])


@inefficient(
    "You put all the words, or their lengths, in order, though you need only the longest. Even "
    "Python's own sort costs more for each word as their number grows, and a sort with nested "
    "loops costs far more. If someone read the words out to you, one at a time, what would you "
    "have to remember?",
    growth="n log n",
)
def sorting(text):
    if choice("library"):
        observe_call(sorted if choice("makes a new list") else list.sort)
    else:
        observe(sorted(text.split(), key=len, reverse=choice("longest first")), key=lengths_of)


@inefficient(
    "Again and again, you copy or move a long piece of the text, or a list of words. A slice, a "
    "`pop(0)`, a `remove` or a `+` of lists looks like one step, but it handles everything that is "
    "there. So twice the words take four times the work. Could you move along the words, and leave "
    "them where they are?",
    growth="n^2",
    unless=["sorting"],
)
def copying(text):
    words = text.split()
    for i in range(1, 4):
        if choice("takes words off the front"):
            observe(words[i:], key=words_of)
        elif choice("adds lists"):
            observe_call("+", words[:i], equal=adds_to_a_list)
        elif choice("removes"):
            observe_call(list.remove)
        else:
            observe_call(list.pop if choice("pops") else "del", [], 0, equal=near_the_front)
