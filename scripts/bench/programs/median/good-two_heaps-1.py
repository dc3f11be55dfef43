import heapq

class RunningMedian:
    def __init__(self):
        self.small = []  # negated
        self.big = []

    def add(self, number):
        if len(self.small) == 0 or number <= -self.small[0]:
            heapq.heappush(self.small, -number)
        else:
            heapq.heappush(self.big, number)
        if len(self.small) > len(self.big) + 1:
            heapq.heappush(self.big, -heapq.heappop(self.small))
        elif len(self.big) > len(self.small):
            heapq.heappush(self.small, -heapq.heappop(self.big))

    def median(self):
        if len(self.small) == len(self.big):
            return (self.big[0] - self.small[0]) / 2
        return -self.small[0]
