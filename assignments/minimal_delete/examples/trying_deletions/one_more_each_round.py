def minimal_delete(word):
    words, deleted = {word}, 0
    while True:
        shorter = set()
        for rest in words:
            if rest == rest[::-1]:
                return deleted
            for i in range(len(rest)):
                shorter.add(rest[:i] + rest[i + 1 :])
        words = shorter
        deleted += 1
