from itertools import accumulate

def table_agg_sum(table):
    col_sums = [0 for x in table[0]]
    result = []
    for row in table:
        col_sums = [s + x for s, x in zip(col_sums, row)]
        result.append(list(accumulate(col_sums)))
    return result
