# n^2: rebuilding
def median(numbers):
    for x in numbers:
        if len(list(filter(lambda y: y < x, numbers))) == len(numbers) // 2:
            return x
