# n log n: ordering
import heapq

def window_max(numbers, k):
    heap, result = [], []
    for i, x in enumerate(numbers):
        heapq.heappush(heap, (-x, i))
        while heap[0][1] <= i - k:
            heapq.heappop(heap)
        if i >= k - 1:
            result.append(-heap[0][0])
    return result
