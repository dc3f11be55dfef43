def double_char(text):
    unique = []
    for c in text:
        if c not in unique:
            unique.append(c)
    doubles = [c + c for c in unique]
    answer = ""
    for c in text:
        answer += doubles[unique.index(c)]
    return answer
