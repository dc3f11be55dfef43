def seq235(n):
    products = []
    for a in range(n):
        for b in range(n):
            for c in range(n):
                products.append(2**a * 3**b * 5**c)
    products.sort()
    return products[n - 1]
