import statistics


class RunningMedian:
    def __init__(self):
        self.numbers = []

    def add(self, number):
        self.numbers.append(number)
        self.numbers.sort()

    def median(self):
        return statistics.median(self.numbers)
