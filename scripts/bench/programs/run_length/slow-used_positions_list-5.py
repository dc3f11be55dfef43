def run_length(text):
    used = []
    output = ""
    for i in range(len(text)):
        if i in used:
            continue
        count = 0
        for j in range(i, len(text)):
            if text[j] == text[i]:
                count += 1
                used.append(j)
            else:
                break
        output += text[i] + str(count)
    return output
