# n log n
def sort_numbers(numbers):
    if not numbers:
        return []
    pivot, *rest = numbers
    return sort_numbers([x for x in rest if x < pivot]) + [pivot] + sort_numbers([x for x in rest if x >= pivot])
