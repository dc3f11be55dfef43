DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def base_to_base(digits, source, target):
    wheels = [0]
    for _ in range(int(digits, source)):
        i = 0
        while i < len(wheels) and wheels[i] == target - 1:
            wheels[i] = 0
            i += 1
        if i == len(wheels):
            wheels.append(0)
        wheels[i] += 1
    return "".join(DIGITS[wheel] for wheel in reversed(wheels))
