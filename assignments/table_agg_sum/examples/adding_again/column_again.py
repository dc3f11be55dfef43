def table_agg_sum(table):
    totals = [[0] * len(row) for row in table]
    for i in range(len(table)):
        total = 0
        for j in range(len(table[0])):
            for y in range(i + 1):
                total += table[y][j]
            totals[i][j] = total
    return totals
