# n^2
def longest_palindrome(s):
    best = 0
    for end in range(1, len(s) + 1):
        for length in best + 2, best + 1:
            if length <= end and s[end - length : end] == s[end - length : end][::-1]:
                best = length
                break
    return best
