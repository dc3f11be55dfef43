class MinStack:
    def __init__(self):
        self.items = []
        self.records = []

    def push(self, number):
        self.items.append(number)
        if not self.records or number <= self.records[-1]:
            self.records.append(number)

    def pop(self):
        if not self.items:
            return None
        if self.items[-1] == self.records[-1]:
            self.records.pop()
        return self.items.pop()

    def smallest(self):
        if not self.records:
            return None
        return self.records[-1]
