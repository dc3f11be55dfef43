def seq235(n):
    numbers = [1]
    for i in range(n - 1):
        for factor in (2, 3, 5):
            multiple = numbers[i] * factor
            if multiple not in numbers:
                numbers.append(multiple)
        numbers.sort()
    return numbers[n - 1]
