class MinStack:
    def __init__(self):
        self.items = []
        self.answers = [None]

    def push(self, number):
        self.items.append(number)
        self.answers.append(min(self.items))

    def pop(self):
        if self.items:
            self.answers.pop()
            return self.items.pop()

    def smallest(self):
        return self.answers[-1]
