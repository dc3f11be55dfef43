def minimal_delete(word):
    memo = {}

    def solve(left, right):
        if left >= right:
            return 0
        if (left, right) in memo:
            return memo[(left, right)]
        if word[left] == word[right]:
            ans = solve(left + 1, right - 1)
        else:
            ans = 1 + min(solve(left + 1, right), solve(left, right - 1))
        memo[(left, right)] = ans
        return ans

    return solve(0, len(word) - 1)


print(minimal_delete("abca"))
