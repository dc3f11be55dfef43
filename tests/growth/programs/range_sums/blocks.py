# n sqrt n: summing
def range_sums(numbers, queries):
    width = int(len(numbers) ** 0.5)
    blocks = [sum(numbers[i : i + width]) for i in range(0, len(numbers), width)]

    def before(i):
        return sum(blocks[: i // width]) + sum(numbers[i - i % width : i])

    return [before(j) - before(i) for i, j in queries]
