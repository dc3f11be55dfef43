class RunningMedian:
    def __init__(self):
        self.nums = []
        self.is_sorted = True

    def add(self, number):
        self.nums.append(number)
        self.is_sorted = False

    def median(self):
        if not self.is_sorted:
            self.nums.sort()
            self.is_sorted = True
        half = len(self.nums) // 2
        if len(self.nums) % 2 == 0:
            return (self.nums[half - 1] + self.nums[half]) / 2
        else:
            return self.nums[half]
