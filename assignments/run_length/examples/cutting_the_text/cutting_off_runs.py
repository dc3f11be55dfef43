def run_length(text):
    if text == "":
        return ""
    count = 1
    while count < len(text) and text[count] == text[0]:
        count += 1
    return text[0] + str(count) + run_length(text[count:])
