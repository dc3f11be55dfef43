def intersection(a, b):
    waiting = {}
    for number in b:
        waiting[number] = True
    shared = []
    for number in a:
        if waiting.get(number):
            waiting[number] = False
            shared.append(number)
    return shared
