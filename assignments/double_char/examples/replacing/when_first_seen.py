def double_char(text):
    result = text
    done = []
    for character in text:
        if character not in done:
            done.append(character)
            result = result.replace(character, character + character)
    return result
