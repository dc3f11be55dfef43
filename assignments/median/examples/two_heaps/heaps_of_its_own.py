def push(heap, item):
    heap.append(item)
    i = len(heap) - 1
    while i > 0 and heap[i] < heap[(i - 1) // 2]:
        parent = (i - 1) // 2
        heap[i], heap[parent] = heap[parent], heap[i]
        i = parent


def pop(heap):
    top, heap[0] = heap[0], heap[-1]
    heap.pop()
    i, child = 0, 1
    while child < len(heap):
        if child + 1 < len(heap) and heap[child + 1] < heap[child]:
            child += 1
        if heap[i] <= heap[child]:
            break
        heap[i], heap[child] = heap[child], heap[i]
        i, child = child, 2 * child + 1
    return top


class RunningMedian:
    def __init__(self):
        self.low, self.high = [], []

    def add(self, number):
        if self.low and number > -self.low[0]:
            push(self.high, number)
        else:
            push(self.low, -number)
        if len(self.low) > len(self.high) + 1:
            push(self.high, -pop(self.low))
        elif len(self.high) > len(self.low):
            push(self.low, -pop(self.high))

    def median(self):
        if len(self.low) > len(self.high):
            return -self.low[0]
        return (self.high[0] - self.low[0]) / 2
