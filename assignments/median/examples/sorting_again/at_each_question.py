class RunningMedian:
    def __init__(self):
        self.numbers = []

    def add(self, number):
        self.numbers.append(number)

    def median(self):
        ordered = sorted(self.numbers)
        middle = len(ordered) // 2
        if len(ordered) % 2 == 1:
            return ordered[middle]
        return (ordered[middle - 1] + ordered[middle]) / 2
