import statistics

class RunningMedian:
    def __init__(self):
        self.numbers = []

    def add(self, number):
        self.numbers.append(number)

    def median(self):
        return statistics.median(self.numbers)
