def longest_word(text):
    answer = ""
    most = 0
    for w in text.split():
        if len(w) >= most:
            most = len(w)
            answer = w
    return answer
