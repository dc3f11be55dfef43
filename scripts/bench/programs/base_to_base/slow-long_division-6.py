def base_to_base(digits, source, target):
    chars = "0123456789abcdefghijklmnopqrstuvwxyz"
    nums = [chars.index(c) for c in digits]
    res = ""
    while True:
        # divide by target like on paper
        carry = 0
        for i in range(len(nums)):
            cur = carry * source + nums[i]
            nums[i] = cur // target
            carry = cur % target
        res = chars[carry] + res
        if sum(nums) == 0:
            break
    return res
