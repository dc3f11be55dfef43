from solution import vigenere

from tracegrade import choice, inefficient, keys, observe, observe_call


def places(letters):
    """Places in the alphabet, whether they are held as letters or as numbers."""
    return [ord(letter) - ord("a") if isinstance(letter, str) else letter for letter in letters]


@inefficient(
    "You repeat the whole key once for each letter of the text. With 1,000 letters in each, that "
    "makes a million, of which you use 1,000. How many copies of the key are enough? Or could you "
    "work out which letter of the key goes with place `i`, and make no copies at all?",
    growth="n^2",
)
def too_much_key(text, key):
    observe(key * (len(text) + choice("one more")), key=places)


@inefficient(
    "For each letter, you copy or move much of the key, the text or the result. A slice, a "
    "`pop(0)`, or a `+` that makes a new list or adds at the front, looks like one step, but it "
    "handles every letter that is there. So a text and a key that are twice as long take four "
    "times the work. Could you leave both as they are and keep track of positions, while the "
    "result only grows at its end?",
    growth="n^2",
    unless=["too_much_key"],
)
def copying(text, key):
    secret = vigenere(text, key)
    for i in range(1, 5):
        if choice("turns the key"):
            observe(key[i:] + key[:i], key=places)
        elif choice("uses up the key"):
            observe(key[i:], key=places)
        elif choice("cuts the text"):
            observe(text[i:], key=places)
        elif choice("replaces one letter"):
            observe(secret[: i + 1] + text[i + 1 :], key=keys.sequence)
        elif choice("adds at the front"):
            observe(secret[-i - 1 :] if choice("goes backwards") else secret[i::-1], key=places)
        else:
            # Adding to the end of a string is cheap in CPython. Adding lists or tuples never is.
            observe_call("+", tuple(secret[:i]) if choice("tuples") else list(secret[:i]))
