def table_agg_sum(table):
    result = []
    i = 0
    while i < len(table):
        running = 0
        new_row = []
        for j in range(len(table[i])):
            for k in range(i + 1):
                running += table[k][j]
            new_row.append(running)
        result.append(new_row)
        i += 1
    return result
