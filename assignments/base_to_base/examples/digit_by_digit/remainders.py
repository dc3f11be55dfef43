def base_to_base(digits, source, target):
    number = int(digits, source)
    backwards = []
    while number > 0:
        number, digit = divmod(number, target)
        backwards.append(str(digit) if digit < 10 else chr(ord("a") + digit - 10))
    return "".join(reversed(backwards)) or "0"
