from collections import deque


def rotate(line, turns):
    queue = deque(line)
    for _ in range(turns if line else 0):
        queue.append(queue.popleft())
    for place, player in enumerate(queue):
        line[place] = player
