def seq235(n):
    numbers = [1]
    while len(numbers) < n:
        best = None
        for number in numbers:
            for factor in (2, 3, 5):
                multiple = number * factor
                if multiple > numbers[-1] and (best is None or multiple < best):
                    best = multiple
        numbers.append(best)
    return numbers[-1]
