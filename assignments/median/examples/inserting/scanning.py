class RunningMedian:
    def __init__(self):
        self.ordered = []

    def add(self, number):
        place = 0
        while place < len(self.ordered) and self.ordered[place] < number:
            place += 1
        self.ordered.insert(place, number)

    def median(self):
        middle = len(self.ordered) // 2
        if len(self.ordered) % 2:
            return self.ordered[middle]
        return (self.ordered[middle - 1] + self.ordered[middle]) / 2
