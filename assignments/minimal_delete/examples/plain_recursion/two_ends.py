def minimal_delete(word):
    def fewest(left, right):
        if left >= right:
            return 0
        if word[left] == word[right]:
            return fewest(left + 1, right - 1)
        return 1 + min(fewest(left + 1, right), fewest(left, right - 1))

    return fewest(0, len(word) - 1)
