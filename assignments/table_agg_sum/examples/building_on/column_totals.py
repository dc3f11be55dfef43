from itertools import accumulate


def table_agg_sum(table):
    down = [0] * len(table[0])
    totals = []
    for row in table:
        down = [total + number for total, number in zip(down, row)]
        totals.append(list(accumulate(down)))
    return totals
