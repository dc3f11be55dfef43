# n^2: extreme
def sort_numbers(numbers):
    result = []
    while numbers:
        smallest = min(numbers)
        numbers.remove(smallest)
        result.append(smallest)
    return result
