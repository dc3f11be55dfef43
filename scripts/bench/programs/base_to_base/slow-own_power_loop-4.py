DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"

def power(base, exp):
    p = 1
    for i in range(exp):
        p = p * base
    return p

def base_to_base(digits, source, target):
    number = 0
    for i in range(len(digits)):
        number += DIGITS.find(digits[i]) * power(source, len(digits) - 1 - i)
    if number == 0:
        return "0"
    rems = []
    while number != 0:
        number, r = divmod(number, target)
        rems.append(DIGITS[r])
    rems.reverse()
    return "".join(rems)
