from heapq import heappop, heappush


class RunningMedian:
    def __init__(self):
        self.small = []
        self.large = []

    def add(self, number):
        if not self.small or number <= -self.small[0]:
            heappush(self.small, -number)
        else:
            heappush(self.large, number)
        if len(self.small) > len(self.large) + 1:
            heappush(self.large, -heappop(self.small))
        elif len(self.large) > len(self.small):
            heappush(self.small, -heappop(self.large))

    def median(self):
        if len(self.small) > len(self.large):
            return -self.small[0]
        return (-self.small[0] + self.large[0]) / 2
