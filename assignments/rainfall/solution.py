days, questions = map(int, input().split())
totals = [0]
for rain in input().split():
    totals.append(totals[-1] + int(rain))
for _ in range(questions):
    first, last = map(int, input().split())
    print(totals[last] - totals[first - 1])
