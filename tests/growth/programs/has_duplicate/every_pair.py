# n^2: nested loops
def has_duplicate(numbers):
    for i in range(len(numbers)):
        for j in range(i):
            if numbers[i] == numbers[j]:
                return True
    return False
