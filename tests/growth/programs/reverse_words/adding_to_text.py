# n
def reverse_words(text):
    result = ""
    for word in text.split()[::-1]:
        result += word + " "
    return result.rstrip()
