def sorting_strings(words):
    answer = []
    for size in range(1, 13):
        group = [w for w in words if len(w) == size]
        answer = answer + sorted(group)
    return answer
