def helper(s, seen):
    if len(s) < 2:
        return 0
    if s not in seen:
        if s[0] == s[-1]:
            seen[s] = helper(s[1:-1], seen)
        else:
            seen[s] = min(helper(s[1:], seen), helper(s[:-1], seen)) + 1
    return seen[s]

def minimal_delete(word):
    return helper(word, {})
