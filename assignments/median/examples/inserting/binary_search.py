from bisect import insort


class RunningMedian:
    def __init__(self):
        self.ordered = []

    def add(self, number):
        insort(self.ordered, number)

    def median(self):
        count = len(self.ordered)
        return (self.ordered[(count - 1) // 2] + self.ordered[count // 2]) / 2
