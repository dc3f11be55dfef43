class MinStack:
    def __init__(self):
        self.items = []
        self.least = None

    def push(self, number):
        self.items.append(number)
        if self.least is None or number < self.least:
            self.least = number

    def pop(self):
        if not self.items:
            return None
        number = self.items.pop()
        if number == self.least:
            self.least = None
            for other in self.items:
                if self.least is None or other < self.least:
                    self.least = other
        return number

    def smallest(self):
        return self.least
