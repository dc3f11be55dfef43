# n^2: concatenating
def fizz_buzz(n):
    word = "Fizz" * (n % 3 == 0) + "Buzz" * (n % 5 == 0) or str(n)
    return word if n == 1 else fizz_buzz(n - 1) + " " + word
