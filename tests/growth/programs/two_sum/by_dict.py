# n
class Solution:
    def hasPair(self, numbers, target):
        where = {x: i for i, x in enumerate(numbers)}
        return any(where.get(target - x, i) != i for i, x in enumerate(numbers))
