# n
def longest_fresh(text):
    window, best = [], 0
    for c in text:
        while c in window:
            window.pop(0)
        window.append(c)
        best = max(best, len(window))
    return best
