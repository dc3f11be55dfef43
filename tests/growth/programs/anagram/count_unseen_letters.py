# n
def is_anagram(s, t):
    done = []
    for c in s + t:
        if c not in done:
            done.append(c)
            balance = 0
            for d in s:
                if d == c:
                    balance += 1
            for d in t:
                if d == c:
                    balance -= 1
            if balance:
                return False
    return True
