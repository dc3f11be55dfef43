def all_up_to(limit):
    found = []
    a = 1
    while a <= limit:
        b = a
        while b <= limit:
            c = b
            while c <= limit:
                found.append(c)
                c *= 5
            b *= 3
        a *= 2
    return found

def seq235(n):
    limit = 2
    nums = all_up_to(limit)
    while len(nums) < n:
        limit = limit * limit
        nums = all_up_to(limit)
    nums.sort()
    return nums[n - 1]
