def table_agg_sum(table):
    totals = []
    above = [0] * len(table[0])
    for row in table:
        in_row = 0
        current = []
        for column, number in enumerate(row):
            in_row += number
            current.append(above[column] + in_row)
        totals.append(current)
        above = current
    return totals
