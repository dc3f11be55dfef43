def table_agg_sum(table):
    rows, columns = len(table), len(table[0])
    totals = [[0] * columns for _ in range(rows)]
    for i in range(rows):
        for j in range(columns):
            above = totals[i - 1][j] if i > 0 else 0
            left = totals[i][j - 1] if j > 0 else 0
            overlap = totals[i - 1][j - 1] if i > 0 and j > 0 else 0
            totals[i][j] = table[i][j] + above + left - overlap
    return totals
