def table_agg_sum(table):
    out = []
    for i, row in enumerate(table):
        out.append([])
        for j in range(len(row)):
            above = out[i - 1][j] if i > 0 else 0
            out[i].append(above + sum(row[:j + 1]))
    return out
