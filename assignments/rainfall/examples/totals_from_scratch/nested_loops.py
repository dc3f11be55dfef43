words = open(0).read().split()
n, q = int(words[0]), int(words[1])
rain = [int(word) for word in words[2 : n + 2]]
totals = [0] * (n + 1)
for day in range(1, n + 1):
    for earlier in range(day):
        totals[day] += rain[earlier]
for at in range(n + 2, len(words), 2):
    print(totals[int(words[at + 1])] - totals[int(words[at]) - 1])
