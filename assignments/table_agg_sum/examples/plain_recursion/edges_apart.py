def table_agg_sum(table):
    def total(i, j):
        if i == 0 and j == 0:
            return table[0][0]
        if i == 0:
            return total(0, j - 1) + table[0][j]
        if j == 0:
            return total(i - 1, 0) + table[i][0]
        return total(i, j - 1) - total(i - 1, j - 1) + total(i - 1, j) + table[i][j]

    return [[total(i, j) for j in range(len(row))] for i, row in enumerate(table)]
