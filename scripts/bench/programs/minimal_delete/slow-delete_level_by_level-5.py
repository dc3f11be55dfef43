def is_palindrome(s):
    return s == s[::-1]

def minimal_delete(word):
    options = {word}
    deleted = 0
    while not any(is_palindrome(w) for w in options):
        options = {w[:i] + w[i+1:] for w in options for i in range(len(w))}
        deleted += 1
    return deleted
