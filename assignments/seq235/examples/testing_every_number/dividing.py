def seq235(n):
    number = found = 0
    while found < n:
        number += 1
        rest = number
        for factor in (2, 3, 5):
            while rest % factor == 0:
                rest //= factor
        if rest == 1:
            found += 1
    return number
