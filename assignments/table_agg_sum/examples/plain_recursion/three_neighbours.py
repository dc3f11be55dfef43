def total(table, row, column):
    if row < 0 or column < 0:
        return 0
    above = total(table, row - 1, column)
    left = total(table, row, column - 1)
    return table[row][column] + above + left - total(table, row - 1, column - 1)


def table_agg_sum(table):
    totals = []
    for row in range(len(table)):
        totals.append([total(table, row, column) for column in range(len(table[0]))])
    return totals
