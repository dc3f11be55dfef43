import heapq


def seq235(n):
    waiting, seen = [1], {1}
    for _ in range(n):
        number = heapq.heappop(waiting)
        for factor in (2, 3, 5):
            if number * factor not in seen:
                seen.add(number * factor)
                heapq.heappush(waiting, number * factor)
    return number
