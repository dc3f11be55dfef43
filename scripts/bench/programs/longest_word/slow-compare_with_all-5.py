def longest_word(text):
    word_list = text.split()
    winners = []
    for word in word_list:
        beaten = False
        for other in word_list:
            if len(other) > len(word):
                beaten = True
        if beaten == False:
            winners.append(word)
    if len(winners) > 0:
        return winners[0]
    else:
        return ""
