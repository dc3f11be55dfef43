from wording import words_of

from tracegrade import choice, cover_call, cover_loop, efficient, observe


def words_in(table):
    """Only a dict will do: to find a word in a list is a search."""
    return set(table.keys())


@efficient(
    "You keep each word's place in a dict, so you find its last use without searching. Any "
    "solution has to read every word, so none can do better."
)
def remembering(text):
    words = words_of(text)
    for read in range(1, len(words) + 1):
        if choice("stores repeats again") or words[read - 1] not in words[: read - 1]:
            observe(dict.fromkeys(words[:read]), key=words_in)
        cover_call(min)
        cover_loop(2)
    for _ in range(2):
        cover_loop(len(words))
