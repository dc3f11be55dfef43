class MinStack:
    def __init__(self):
        self.items = []

    def push(self, number):
        self.items.append(number)

    def pop(self):
        return self.items.pop() if self.items else None

    def smallest(self):
        return min(self.items, default=None)
