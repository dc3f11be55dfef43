def table_agg_sum(table):
    h, w = len(table), len(table[0])
    return [[sum(sum(r[:j+1]) for r in table[:i+1]) for j in range(w)] for i in range(h)]
