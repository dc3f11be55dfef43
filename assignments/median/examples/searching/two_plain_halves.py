class RunningMedian:
    def __init__(self):
        self.lower = []
        self.upper = []

    def add(self, number):
        self.lower.append(number)
        largest = max(self.lower)
        self.lower.remove(largest)
        self.upper.append(largest)
        if len(self.upper) > len(self.lower):
            smallest = min(self.upper)
            self.upper.remove(smallest)
            self.lower.append(smallest)

    def median(self):
        if len(self.lower) > len(self.upper):
            return max(self.lower)
        return (max(self.lower) + min(self.upper)) / 2
