import heapq


class RunningMedian:
    def __init__(self):
        self.below, self.above = [], []

    def add(self, number):
        if len(self.below) == len(self.above):
            heapq.heappush(self.above, -heapq.heappushpop(self.below, -number))
        else:
            heapq.heappush(self.below, -heapq.heappushpop(self.above, number))

    def median(self):
        if len(self.below) == len(self.above):
            return (self.above[0] - self.below[0]) / 2
        return float(self.above[0])
