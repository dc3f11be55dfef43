from tracegrade import choice, inefficient, keys, observe


def just_the_words(items):
    """The words, also if each is stored in a pair with its length."""
    return [item if type(item) is str else item[1] for item in keys.sequence(items)]


@inefficient(
    "Merging lists that are in order is a good idea. But your merge takes words off the front of a "
    "list, and each time Python moves or copies all the words behind them. On very long lists that "
    "outgrows the sorting itself. Can you keep track of how far you have come in each list, and "
    "leave the lists as they are?",
    growth="n^2",
)
def merging_by_removal(words):
    middle = len(words) // 2
    half = words[:middle] if choice("the first half") else words[middle:]
    half.sort(key=lambda word: (len(word), word))
    for taken in range(1, len(half) - 1):
        observe(half[taken:], key=just_the_words)
