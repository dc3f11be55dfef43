def select(numbers, rank):
    pivot = numbers[len(numbers) // 2]
    smaller = [number for number in numbers if number < pivot]
    larger = [number for number in numbers if number > pivot]
    if rank < len(smaller):
        return select(smaller, rank)
    if rank >= len(numbers) - len(larger):
        return select(larger, rank - (len(numbers) - len(larger)))
    return pivot


class RunningMedian:
    def __init__(self):
        self.numbers = []

    def add(self, number):
        self.numbers.append(number)

    def median(self):
        count = len(self.numbers)
        return (select(self.numbers, (count - 1) // 2) + select(self.numbers, count // 2)) / 2
