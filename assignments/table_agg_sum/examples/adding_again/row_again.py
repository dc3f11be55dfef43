def table_agg_sum(table):
    totals = []
    for i, row in enumerate(table):
        totals.append([])
        for j in range(len(row)):
            above = totals[i - 1][j] if i > 0 else 0
            totals[i].append(above + sum(row[: j + 1]))
    return totals
