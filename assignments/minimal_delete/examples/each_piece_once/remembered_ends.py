def minimal_delete(word):
    known = {}

    def fewest(left, right):
        if left >= right:
            return 0
        if (left, right) not in known:
            if word[left] == word[right]:
                known[left, right] = fewest(left + 1, right - 1)
            else:
                known[left, right] = 1 + min(fewest(left + 1, right), fewest(left, right - 1))
        return known[left, right]

    return fewest(0, len(word) - 1)
