n, q = map(int, input().split())
rain = list(map(int, input().split()))
for _ in range(q):
    first, last = map(int, input().split())
    print(sum(rain[first - 1 : last]))
