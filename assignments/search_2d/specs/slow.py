from tracegrade import choice, inefficient, observe


@inefficient(
    "A binary search of each row is a good idea. But you cut out the half that is left, and a "
    "slice copies every number in it, which costs about as much as reading the row. So twice the "
    "rows and twice the columns take four times the work. How could you keep track of which part "
    "of a row is left, without copying it?",
    growth="n^2",
)
def halving_and_copying(grid, target):
    for row in grid:
        middle = len(row) // 2
        if target < row[middle]:
            observe(row[:middle])
        else:
            observe(row[middle + choice("leaves out the middle") :])
