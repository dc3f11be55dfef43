def max_sum(numbers):
    def best(low, high):
        if low == high:
            return numbers[low]
        middle = (low + high) // 2
        total, left = 0, numbers[middle]
        for i in range(middle, low - 1, -1):
            total += numbers[i]
            left = max(left, total)
        total, right = 0, numbers[middle + 1]
        for i in range(middle + 1, high + 1):
            total += numbers[i]
            right = max(right, total)
        return max(best(low, middle), best(middle + 1, high), left + right)

    return best(0, len(numbers) - 1)
