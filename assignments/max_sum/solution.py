def max_sum(numbers):
    best = numbers[0]
    ending_here = 0
    for number in numbers:
        ending_here = max(number, ending_here + number)
        best = max(best, ending_here)
    return best
