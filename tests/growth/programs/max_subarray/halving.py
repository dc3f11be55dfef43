# n log n: many passes
def best_sum(numbers):
    def reach(indexes):
        best = total = 0
        for i in indexes:
            total += numbers[i]
            best = max(best, total)
        return best

    def solve(low, high):
        if high - low == 1:
            return max(0, numbers[low])
        middle = (low + high) // 2
        across = reach(range(middle - 1, low - 1, -1)) + reach(range(middle, high))
        return max(solve(low, middle), solve(middle, high), across)

    return solve(0, len(numbers))
