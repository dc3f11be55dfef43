class Heap:
    def __init__(self):
        self.data = []

    def push(self, x):
        d = self.data
        d.append(x)
        i = len(d) - 1
        while i > 0 and d[(i - 1) // 2] > d[i]:
            parent = (i - 1) // 2
            d[i], d[parent] = d[parent], d[i]
            i = parent

    def pop(self):
        d = self.data
        d[0], d[-1] = d[-1], d[0]
        top = d.pop()
        i = 0
        while 2 * i + 1 < len(d):
            child = 2 * i + 1
            if child + 1 < len(d) and d[child + 1] < d[child]:
                child += 1
            if d[i] <= d[child]:
                break
            d[i], d[child] = d[child], d[i]
            i = child
        return top


class RunningMedian:
    def __init__(self):
        self.left = Heap()
        self.right = Heap()

    def add(self, number):
        self.left.push(-number)
        self.right.push(-self.left.pop())
        if len(self.right.data) > len(self.left.data):
            self.left.push(-self.right.pop())

    def median(self):
        a = -self.left.data[0]
        if len(self.left.data) > len(self.right.data):
            return a
        return (a + self.right.data[0]) / 2
