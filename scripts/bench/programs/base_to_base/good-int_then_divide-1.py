def base_to_base(digits, source, target):
    symbols = "0123456789abcdefghijklmnopqrstuvwxyz"
    num = int(digits, source)
    if num == 0:
        return "0"
    answer = ""
    while num > 0:
        answer = symbols[num % target] + answer
        num = num // target
    return answer

print(base_to_base("ff", 16, 2))
