def is_235(x):
    for p in [2, 3, 5]:
        while x % p == 0:
            x = x // p
    return x == 1

def seq235(n):
    count = 0
    number = 0
    while count < n:
        number += 1
        if is_235(number):
            count += 1
    return number
