from collections import deque


def rotate(line, turns):
    queue = deque(line)
    queue.rotate(-turns)
    line[:] = queue
