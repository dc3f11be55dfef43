def words_of(text):
    """The words of a text, in order and in lower case. All but letters only separates them."""
    return "".join(c if c.isalpha() else " " for c in text.lower()).split()
