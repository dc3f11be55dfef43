def sorting_strings(words):
    different = sorted(set(words), key=lambda s: (len(s), s))
    final_list = []
    for word in different:
        # put the repeats back
        for i in range(words.count(word)):
            final_list.append(word)
    return final_list
