class MinStack:
    def __init__(self):
        self.items = []

    def push(self, number):
        self.items.append(number)

    def pop(self):
        if self.items:
            return self.items.pop()

    def smallest(self):
        if self.items:
            return sorted(self.items)[0]
