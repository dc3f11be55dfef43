def rectangle(table, bottom, right):
    total = 0
    for y in range(bottom + 1):
        for x in range(right + 1):
            total = total + table[y][x]
    return total

def table_agg_sum(table):
    answer = []
    for y in range(len(table)):
        line = []
        for x in range(len(table[0])):
            line.append(rectangle(table, y, x))
        answer.append(line)
    return answer
