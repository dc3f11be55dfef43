# n^2: rebuilding
def digit_sum(number):
    return sum(int(str(number)[i]) for i in range(len(str(number))))
