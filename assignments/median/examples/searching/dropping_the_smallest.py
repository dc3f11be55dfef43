class RunningMedian:
    def __init__(self):
        self.numbers = []

    def add(self, number):
        self.numbers.append(number)

    def median(self):
        rest = list(self.numbers)
        for _ in range((len(rest) - 1) // 2):
            rest.remove(min(rest))
        middle = min(rest)
        if len(self.numbers) % 2:
            return middle
        rest.remove(middle)
        return (middle + min(rest)) / 2
