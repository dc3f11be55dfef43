def longest_equal(numbers):
    todo = numbers.copy()
    ans = 0
    while todo:
        x = todo.pop(0)
        size = 1
        while todo and todo[0] == x:
            todo.pop(0)
            size += 1
        if size > ans:
            ans = size
    return ans
