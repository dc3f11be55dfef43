def table_agg_sum(table):
    totals = [row[:] for row in table]
    for row in totals:
        for j in range(1, len(row)):
            row[j] += row[j - 1]
    for i in range(1, len(totals)):
        for j in range(len(totals[i])):
            totals[i][j] += totals[i - 1][j]
    return totals
