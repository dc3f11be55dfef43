# n^2
def count_islands(grid):
    parent = {(r, c): (r, c) for r, row in enumerate(grid) for c, x in enumerate(row) if x}

    def root(cell):
        while parent[cell] != cell:
            parent[cell] = parent[parent[cell]]
            cell = parent[cell]
        return cell

    for r, c in list(parent):
        for other in (r - 1, c), (r, c - 1):
            if other in parent:
                parent[root(other)] = root((r, c))
    return len({root(cell) for cell in parent})
