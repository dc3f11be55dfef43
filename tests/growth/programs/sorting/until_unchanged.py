# n^2: comparing
def sort_numbers(numbers):
    wanted = sorted(numbers)
    place = {x: i for i, x in enumerate(numbers)}
    i = 0
    while numbers != wanted and len(place) == len(numbers):
        j = place[wanted[i]]
        numbers[i], numbers[j] = numbers[j], numbers[i]
        place[numbers[j]] = j
        i += 1
    return wanted
