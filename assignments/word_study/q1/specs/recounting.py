from wording import words_of

from tracegrade import choice, inefficient, observe, observe_call


@inefficient(
    "To count one word, you search a whole list of words. `count`, `index` and `in` do that too, "
    "though they look like one step. So a text twice as long takes four times the work. If you "
    "read the text only once, what would you have to note down as each word goes by?",
    growth="n^2",
)
def recounting(text):
    words = words_of(text)
    different = list(dict.fromkeys(words))
    for found in range(2, len(different)):
        if choice("count"):
            observe_call(list.count, words)
        elif choice("searches the words so far"):
            observe_call("in", different[found], different[:found])
        else:
            # A loop of the program's own comes back to the same two words again and again.
            for word in words[:2] if choice("stops when it finds it") else words[-2:]:
                observe(word)
