n, q = map(int, input().split())
rain = list(map(int, input().split()))
totals = [sum(rain[:day]) for day in range(n + 1)]
for _ in range(q):
    first, last = map(int, input().split())
    print(totals[last] - totals[first - 1])
