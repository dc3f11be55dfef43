def seq235(n):
    numbers = [1]
    two = three = five = 0
    while len(numbers) < n:
        following = min(2 * numbers[two], 3 * numbers[three], 5 * numbers[five])
        numbers.append(following)
        if following == 2 * numbers[two]:
            two += 1
        if following == 3 * numbers[three]:
            three += 1
        if following == 5 * numbers[five]:
            five += 1
    return numbers[-1]
