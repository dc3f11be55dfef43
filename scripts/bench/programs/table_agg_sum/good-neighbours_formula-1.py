def table_agg_sum(table):
    rows = len(table)
    cols = len(table[0])
    totals = [[0] * cols for _ in range(rows)]
    for r in range(rows):
        for c in range(cols):
            t = table[r][c]
            if r > 0:
                t += totals[r-1][c]
            if c > 0:
                t += totals[r][c-1]
            if r > 0 and c > 0:
                t -= totals[r-1][c-1]
            totals[r][c] = t
    return totals
