def double_char(text):
    result = text
    done = ""
    for x in text:
        if x != done:
            result = result.replace(x, x * 2, 1)
        done = x
    return result
