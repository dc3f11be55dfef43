from heapq import heappush, heappushpop

class RunningMedian:
    def __init__(self):
        self.lower, self.upper = [], []
        self.count = 0

    def add(self, number):
        if self.count % 2 == 0:
            heappush(self.upper, -heappushpop(self.lower, -number))
        else:
            heappush(self.lower, -heappushpop(self.upper, number))
        self.count += 1

    def median(self):
        if self.count % 2 == 1:
            return self.upper[0]
        return (self.upper[0] + -self.lower[0]) / 2

m = RunningMedian()
m.add(7)
m.add(2)
print(m.median())
