# n^2: rescanning
def median(numbers):
    for x in numbers:
        if len(list(filter(lambda y: y < x, numbers))) == len(numbers) // 2:
            return x
