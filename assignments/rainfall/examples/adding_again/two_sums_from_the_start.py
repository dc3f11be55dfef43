days, questions = [int(word) for word in input("Days and questions: ").split()]
rain = [int(word) for word in input("Rain: ").split()]
for _ in range(questions):
    first, last = [int(word) for word in input("From and to: ").split()]
    print(sum(rain[:last]) - sum(rain[: first - 1]))
