# n^2: concatenating
def depth(children):
    paths = [[0]]
    for path in paths:
        paths.extend(path + [child] for child in children.get(path[-1], []))
    return len(paths[-1])
