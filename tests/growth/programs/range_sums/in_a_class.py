# n
class Totals:
    def __init__(self, numbers):
        self.totals = [0]
        for x in numbers:
            self.totals += [self.totals[-1] + x]

    def __getitem__(self, query):
        return self.totals[query[1]] - self.totals[query[0]]

def range_sums(numbers, queries):
    return list(map(Totals(numbers).__getitem__, queries))
