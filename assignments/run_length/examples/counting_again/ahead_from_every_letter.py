def run_length(text):
    result = ""
    for i in range(len(text)):
        count = 0
        while i + count < len(text) and text[i + count] == text[i]:
            count += 1
        if i == 0 or text[i - 1] != text[i]:
            result += text[i] + str(count)
    return result
