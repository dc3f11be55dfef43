def table_agg_sum(table):
    return [
        [sum(sum(row[: j + 1]) for row in table[: i + 1]) for j in range(len(table[0]))]
        for i in range(len(table))
    ]
