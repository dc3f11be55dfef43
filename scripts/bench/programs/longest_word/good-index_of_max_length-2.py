def longest_word(text):
    words = text.split(" ")
    sizes = []
    for w in words:
        sizes.append(len(w))
    where = sizes.index(max(sizes))
    return words[where]


print(longest_word("we saw three green owls"))
