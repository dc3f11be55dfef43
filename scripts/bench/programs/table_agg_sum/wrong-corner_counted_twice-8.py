def table_agg_sum(table):
    sums = [row[:] for row in table]
    for i in range(len(table)):
        for j in range(len(table[0])):
            if i != 0:
                sums[i][j] += sums[i-1][j]
            if j != 0:
                sums[i][j] += sums[i][j-1]
            if i != 0 and j != 0:
                sums[i][j] -= table[i-1][j-1]
    return sums
