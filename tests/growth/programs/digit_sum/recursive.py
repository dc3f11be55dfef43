# n
def digit_sum(number):
    return number and number % 10 + digit_sum(number // 10)
