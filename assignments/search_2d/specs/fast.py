from tracegrade import choice, cover_call, cover_loop, efficient, observe


@efficient(
    "You start in a corner from which each comparison rules out a whole row or a whole column. So "
    "you take at most as many steps as there are rows and columns together."
)
def staircase(grid, target):
    if choice("starts at the bottom left"):
        grid = list(zip(*grid, strict=True))
    cover_call("slice")
    cover_loop(len(grid) + 1)
    row, column = 0, len(grid[0]) - 1
    while row < len(grid) and column >= 0:
        observe(grid[row][column])
        if grid[row][column] > target:
            column -= 1
        else:
            row += 1
