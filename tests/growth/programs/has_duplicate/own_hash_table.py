# n
def has_duplicate(numbers):
    buckets = [[] for _ in numbers]
    for x in numbers:
        bucket = buckets[x % len(buckets)]
        if x in bucket:
            return True
        bucket.append(x)
    return False
