from bisect import insort


class MinStack:
    def __init__(self):
        self.items = []
        self.in_order = []

    def push(self, number):
        self.items.append(number)
        insort(self.in_order, number)

    def pop(self):
        if not self.items:
            return None
        self.in_order.remove(self.items[-1])
        return self.items.pop()

    def smallest(self):
        return self.in_order[0] if self.items else None
