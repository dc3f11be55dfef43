import sys

n, q = [int(word) for word in sys.stdin.readline().split()]
rain = [int(word) for word in sys.stdin.readline().split()]
for day in range(1, n):
    rain[day] += rain[day - 1]
for line in sys.stdin:
    first, last = [int(word) - 1 for word in line.strip().split()]
    if first == 0:
        print(rain[last])
    else:
        print(rain[last] - rain[first - 1])
