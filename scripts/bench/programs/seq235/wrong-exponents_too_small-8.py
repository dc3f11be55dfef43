def seq235(n):
    nums = []
    for i in range(15):
        for j in range(15):
            for k in range(15):
                nums.append(2**i * 3**j * 5**k)
    nums.sort()
    return nums[n-1]
