def seq235(n):
    products, newest = {1}, {1}
    for _ in range(n):
        newest = {number * factor for number in newest for factor in (2, 3, 5)}
        products |= newest
    return sorted(products)[n - 1]
