def read(text):
    """The rain on each day, and each question as the bounds of a slice."""
    _, rain, *questions = ([int(word) for word in line.split()] for line in text.splitlines())
    return rain, [(first - 1, last) for first, last in questions]


def as_numbers(days):
    """Some programs keep the words that they read, and convert them only to add them."""
    return [int(amount) for amount in days]
