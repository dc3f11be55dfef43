def table_agg_sum(table):
    totals = []
    for i in range(len(table)):
        row = []
        for j in range(len(table[0])):
            total = 0
            for y in range(i + 1):
                for x in range(j + 1):
                    total += table[y][x]
            row.append(total)
        totals.append(row)
    return totals
