# n^2
def count_islands(grid):
    land = {complex(r, c) for r, row in enumerate(grid) for c, x in enumerate(row) if x}
    count = 0
    while land:
        count += 1
        edge = {land.pop()}
        while edge:
            edge = {z + d for z in edge for d in (1, -1, 1j, -1j)} & land
            land -= edge
    return count
