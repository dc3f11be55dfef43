def seq235(n):
    candidates = {1}
    for _ in range(n):
        number = min(candidates)
        candidates.remove(number)
        candidates.update([2 * number, 3 * number, 5 * number])
    return number
