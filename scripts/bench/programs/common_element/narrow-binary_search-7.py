def binary_search(arr, x):
    low = 0
    high = len(arr) - 1
    while low <= high:
        mid = (low + high) // 2
        if arr[mid] == x:
            return True
        elif arr[mid] < x:
            low = mid + 1
        else:
            high = mid - 1
    return False

def common_element(a, b, c):
    for x in a:
        if binary_search(b, x) and binary_search(c, x):
            return x
    return None
