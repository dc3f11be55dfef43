def products_up_to(limit):
    products = [1]
    for factor in (2, 3, 5):
        for number in products:
            if number * factor <= limit:
                products.append(number * factor)
    return products


def seq235(n):
    limit = 2
    while len(products_up_to(limit)) < n:
        limit *= limit
    return sorted(products_up_to(limit))[n - 1]
