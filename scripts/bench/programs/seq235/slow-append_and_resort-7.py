def seq235(n):
    numbers = [1]
    i = 0
    while i < n - 1:
        for factor in [2, 3, 5]:
            new = numbers[i] * factor
            if new not in numbers:
                numbers.append(new)
        numbers.sort()
        i = i + 1
    return numbers[n - 1]
