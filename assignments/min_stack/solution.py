class MinStack:
    def __init__(self):
        self.numbers = []
        self.minima = []

    def push(self, number):
        self.numbers.append(number)
        self.minima.append(min(number, self.minima[-1]) if self.minima else number)

    def pop(self):
        if not self.numbers:
            return None
        self.minima.pop()
        return self.numbers.pop()

    def smallest(self):
        return self.minima[-1] if self.minima else None
