def double_char(text):
    # use a set so the same letter doesnt get doubled again
    for letter in set(text):
        text = text.replace(letter, letter + letter)
    return text
