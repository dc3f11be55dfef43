def sorting_strings(words):
    result = list(words)
    result.sort()
    result.sort(key=len)
    return result

print(sorting_strings(["pear", "fig", "kiwi", "banana", "fig"]))
