def run_length(text):
    if not text:
        return ""
    result = ""
    current, count = text[0], 0
    for letter in text:
        if letter == current:
            count += 1
        else:
            result += current + str(count)
            current, count = letter, 1
    return result + current + str(count)
