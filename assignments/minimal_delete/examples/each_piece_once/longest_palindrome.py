from functools import cache


def minimal_delete(word):
    @cache
    def longest(i, j):
        if i > j:
            return 0
        if i == j:
            return 1
        if word[i] == word[j]:
            return longest(i + 1, j - 1) + 2
        return max(longest(i + 1, j), longest(i, j - 1))

    return len(word) - longest(0, len(word) - 1)
