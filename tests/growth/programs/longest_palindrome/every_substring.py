# n^3: slicing
def longest_palindrome(s):
    parts = (s[i:j] for i in range(len(s)) for j in range(i + 1, len(s) + 1))
    return max(len(part) for part in parts if part == part[::-1])
