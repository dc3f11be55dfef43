from wording import words_of

from tracegrade import choice, inefficient, observe, observe_call


@inefficient(
    "For each word, you search the text for another use of it. `in`, `index` and `count` do that "
    "too, though they look like one step. So a text twice as long takes four times the work. When "
    "you come to a word, only one of its earlier uses matters. Which one, and where could you keep "
    "it so that you need not search?",
    growth="n^2",
)
def searching(text):
    words = words_of(text)
    if choice("in"):
        for place in range(2, len(words) - 2):
            others = words[:place] if choice("looks back") else words[place + 1 :]
            observe_call("in", words[place], others)
    elif choice("count or index"):
        for _ in words[2:-2]:
            observe_call(list.count if choice("count") else list.index, words)
    else:
        # A loop of the program's own comes back to two words in the middle again and again.
        pair = words[4:6]
        for _ in range(3):
            for word in reversed(pair) if choice("looks back") else pair:
                observe(word)
