from collections import Counter

from wording import words_of

from tracegrade import choice, cover_call, cover_loop, efficient, keys, observe


def counts_in(table):
    """Only a dict will do: to find a word in a list is a search."""
    return keys.tally(dict(table.items()))


@efficient(
    "You keep the counts in a dict, which finds a word without searching, and read the text once. "
    "Any solution has to read every word, so none can do better."
)
def tally(text):
    words = words_of(text)
    if choice("all at once"):
        observe(Counter(words), key=counts_in)
    else:
        for read in range(1, len(words) + 1):
            observe(Counter(words[:read]), key=counts_in)
    for function in (Counter, dict, dict.fromkeys, set, list):
        cover_call(function)
    for _ in range(2):
        cover_loop(len(words))
