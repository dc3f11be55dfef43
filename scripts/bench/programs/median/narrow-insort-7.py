import bisect

class RunningMedian:
    def __init__(self):
        self.values = []

    def add(self, number):
        bisect.insort(self.values, number)

    def median(self):
        mid, odd = divmod(len(self.values), 2)
        if odd:
            return self.values[mid]
        return sum(self.values[mid - 1:mid + 1]) / 2
