import heapq


class RunningMedian:
    def __init__(self):
        self.lower = []  # The smaller half, negated, so that its largest comes first.
        self.upper = []

    def add(self, number):
        heapq.heappush(self.lower, -number)
        heapq.heappush(self.upper, -heapq.heappop(self.lower))
        if len(self.upper) > len(self.lower):
            heapq.heappush(self.lower, -heapq.heappop(self.upper))

    def median(self):
        if len(self.lower) > len(self.upper):
            return -self.lower[0]
        return (self.upper[0] - self.lower[0]) / 2
