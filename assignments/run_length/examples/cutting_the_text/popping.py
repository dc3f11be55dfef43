def run_length(text):
    letters = list(text)
    result = ""
    while letters:
        letter = letters.pop(0)
        count = 1
        while letters and letters[0] == letter:
            letters.pop(0)
            count += 1
        result += letter + str(count)
    return result
