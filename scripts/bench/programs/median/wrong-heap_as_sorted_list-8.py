import heapq

class RunningMedian:
    def __init__(self):
        self.heap = []

    def add(self, number):
        heapq.heappush(self.heap, number)  # keeps it in order

    def median(self):
        n = len(self.heap)
        if n % 2 == 1:
            return self.heap[n // 2]
        return (self.heap[n // 2 - 1] + self.heap[n // 2]) / 2
