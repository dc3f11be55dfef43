# n
def fizz_buzz(n):
    text = ""
    for i in range(1, n + 1):
        word = {0: "FizzBuzz", 3: "Fizz", 6: "Fizz", 9: "Fizz", 12: "Fizz", 5: "Buzz", 10: "Buzz"}
        text += word.get(i % 15, str(i)) + " "
    return text.strip()
