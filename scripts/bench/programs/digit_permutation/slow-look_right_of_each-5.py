def digit_permutation(digits):
    nums = [int(c) for c in digits]
    for i in range(len(nums) - 1, -1, -1):
        pick = -1
        for j in range(i + 1, len(nums)):
            if nums[j] > nums[i]:
                if pick == -1 or nums[j] < nums[pick]:
                    pick = j
        if pick != -1:
            nums[i], nums[pick] = nums[pick], nums[i]
            nums = nums[:i+1] + sorted(nums[i+1:])
            return "".join(str(x) for x in nums)
    return None
