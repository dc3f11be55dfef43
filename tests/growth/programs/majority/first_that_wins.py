# n
def majority(votes):
    for vote in votes:
        if 2 * sum(other == vote for other in votes) > len(votes):
            return vote
