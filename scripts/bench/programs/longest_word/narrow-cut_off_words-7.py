def longest_word(text):
    longest = ""
    text = text + " "
    while " " in text:
        gap = text.find(" ")
        word = text[:gap]
        text = text[gap + 1:]
        if len(word) > len(longest):
            longest = word
    return longest
