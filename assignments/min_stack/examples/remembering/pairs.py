class MinStack:
    def __init__(self):
        self.pairs = []

    def push(self, number):
        least = min(number, self.pairs[-1][1]) if self.pairs else number
        self.pairs.append((number, least))

    def pop(self):
        return self.pairs.pop()[0] if self.pairs else None

    def smallest(self):
        return self.pairs[-1][1] if self.pairs else None
