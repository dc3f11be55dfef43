"""These need different advice, but go through much the same values, so examples confuse them."""

from tracegrade import inefficient, keys, observe


@inefficient(
    "You try one choice of letters after another, to see which leave a palindrome. Each extra "
    "letter can double the number of choices, and a word of 40 letters has about a million "
    "million. Look only at the first letter and the last. If they are the same, need either go? "
    "If they differ, can both stay? Which shorter word's answer would help you in each case?",
    growth="exponential",
)
def trying_deletions(word):
    # Dropping letters only at the ends never leaves a gap in the middle.
    observe(word[:2] + word[3:], key=keys.sequence)


@inefficient(
    "You work out the answer for the same piece of the word again and again. Dropping the first "
    "letter and then the last leaves the same piece as dropping the last and then the first, and "
    "each time you start from scratch. So one more letter can double the work, or worse. How many "
    "different pieces are there? What could you keep, so that you solve each only once?",
    growth="exponential",
    unless=["trying_deletions"],
)
def plain_recursion(word):
    # In whatever order a program goes, it keeps coming back to the pieces that start here.
    watched = 2

    def visit(left, right):
        if left < right:
            if left == watched:
                observe(word[left])
            visit(left + 1, right)
            visit(left, right - 1)

    visit(0, len(word) - 1)


@inefficient(
    "You solve each piece of the word only once, which is the right idea. But you also copy the "
    "pieces, and a slice takes a step for every letter in it. A word twice as long has four times "
    "as many pieces, each twice as long: eight times the work. How could you say which piece you "
    "mean without copying it?",
    growth="n^3",
    unless=["trying_deletions", "plain_recursion"],
)
def copying_pieces(word):
    observe(word[2:], key=keys.sequence)
