# n
def longest_fresh(text):
    window, best = "", 0
    for c in text:
        window = window[window.find(c) + 1 :] + c
        best = max(best, len(window))
    return best
