# n
def longest_palindrome(s):
    t = "#" + "#".join(s) + "#"
    radius, centre = [0] * len(t), 0
    for i in range(len(t)):
        r = max(0, min(radius[2 * centre - i], centre + radius[centre] - i)) if i else 0
        while i - r > 0 and i + r + 1 < len(t) and t[i - r - 1] == t[i + r + 1]:
            r += 1
        radius[i] = r
        if i + r > centre + radius[centre]:
            centre = i
    return max(radius)
