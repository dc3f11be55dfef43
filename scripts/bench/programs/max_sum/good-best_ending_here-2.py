def max_sum(numbers):
    ending = [numbers[0]]
    for x in numbers[1:]:
        ending.append(max(x, ending[-1] + x))
    return max(ending)

print(max_sum([2, -5, 4, -1, 3, -6]))
