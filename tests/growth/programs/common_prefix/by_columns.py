# n^2
def common_prefix(words):
    prefix = ""
    for column in zip(*words):
        if len(set(column)) > 1:
            break
        prefix += column[0]
    return prefix
