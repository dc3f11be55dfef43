# n^2: membership
def fizz_buzz(n):
    threes, fives = list(range(0, n + 1, 3)), list(range(0, n + 1, 5))
    words = ["Fizz" * (i in threes) + "Buzz" * (i in fives) or str(i) for i in range(1, n + 1)]
    return " ".join(words)
