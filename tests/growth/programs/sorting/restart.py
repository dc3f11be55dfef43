# n^3: long loop
def sort_numbers(numbers):
    i = 0
    while i < len(numbers) - 1:
        if numbers[i] > numbers[i + 1]:
            numbers[i], numbers[i + 1] = numbers[i + 1], numbers[i]
            i = 0
        else:
            i += 1
    return numbers
