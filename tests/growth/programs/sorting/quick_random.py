# n log n
import random

def sort_numbers(numbers):
    def sort(low, high):
        if low >= high:
            return
        k = random.randint(low, high)
        numbers[k], numbers[high] = numbers[high], numbers[k]
        edge = low
        for i in range(low, high):
            if numbers[i] < numbers[high]:
                numbers[i], numbers[edge] = numbers[edge], numbers[i]
                edge += 1
        numbers[edge], numbers[high] = numbers[high], numbers[edge]
        sort(low, edge - 1)
        sort(edge + 1, high)

    sort(0, len(numbers) - 1)
    return numbers
