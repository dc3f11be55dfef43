def how_many(text, i):
    j = i
    while j < len(text) and text[j] == text[i]:
        j += 1
    return j - i

def run_length(text):
    result = ""
    for i in range(len(text)):
        amount = how_many(text, i)
        if i == 0 or text[i] != text[i-1]:
            result += text[i] + str(amount)
    return result
