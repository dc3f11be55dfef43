import copy

def table_agg_sum(table):
    new = copy.deepcopy(table)
    # across
    for row in new:
        for j in range(1, len(row)):
            row[j] += row[j - 1]
    # down
    for i in range(1, len(new)):
        for j in range(len(new[i])):
            new[i][j] += new[i - 1][j]
    return new

print(table_agg_sum([[1, 2], [3, 4]]))
