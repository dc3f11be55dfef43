n, q = map(int, input().split())
rain = list(map(int, input().split()))
up_to = [0] * (n + 1)
for day in range(n):
    up_to[day + 1] = up_to[day] + rain[day]
for _ in range(q):
    first, last = map(int, input().split())
    print(up_to[last] - up_to[first - 1])
