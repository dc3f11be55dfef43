def minimal_delete(word):
    known = {}

    def fewest(piece):
        if len(piece) <= 1:
            return 0
        if piece not in known:
            if piece[0] == piece[-1]:
                known[piece] = fewest(piece[1:-1])
            else:
                known[piece] = 1 + min(fewest(piece[1:]), fewest(piece[:-1]))
        return known[piece]

    return fewest(word)
