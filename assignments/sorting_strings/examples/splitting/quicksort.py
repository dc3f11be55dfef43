def rank(word):
    return len(word), word


def sorting_strings(words):
    if len(words) < 2:
        return list(words)
    pivot = words[len(words) // 2]
    before = [word for word in words if rank(word) < rank(pivot)]
    same = [word for word in words if word == pivot]
    after = [word for word in words if rank(word) > rank(pivot)]
    return sorting_strings(before) + same + sorting_strings(after)
