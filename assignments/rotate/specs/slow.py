from tracegrade import choice, inefficient, keys, observe


@inefficient(
    "You play the turns one at a time, and each turn moves every player in the line. `pop(0)`, "
    "`insert` and slices do that too, though they look like one step. So twice the players and "
    "twice the turns take four times the work. Can you tell where a player will end up, without "
    "playing the turns?",
    growth="n^2",
)
def turn_by_turn(line, turns):
    for turn in range(1, turns):
        if choice("takes the players off first"):
            observe(line[turn:], key=keys.sequence)
        elif choice("copies the players to the back first"):
            observe(line[turn:] + line[:turns], key=keys.sequence)
        else:
            cut = -turn if choice("goes round the other way") else turn
            observe(line[cut:] + line[:cut], key=keys.sequence)
