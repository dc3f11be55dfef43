class RunningMedian:
    def __init__(self):
        self.lst = []

    def add(self, number):
        i = 0
        while i < len(self.lst) and self.lst[i] < number:
            i = i + 1
        self.lst.insert(i, number)

    def median(self):
        n = len(self.lst)
        return (self.lst[(n - 1) // 2] + self.lst[n // 2]) / 2
