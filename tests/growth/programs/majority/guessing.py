# n
import random

def majority(votes):
    while True:
        guess = random.choice(votes)
        if 2 * votes.count(guess) > len(votes):
            return guess
