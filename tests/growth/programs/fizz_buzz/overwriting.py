# n
def fizz_buzz(n):
    words = list(map(str, range(n + 1)))
    for step, word in (3, "Fizz"), (5, "Buzz"), (15, "FizzBuzz"):
        words[::step] = [word] * len(words[::step])
    return " ".join(words[1:])
