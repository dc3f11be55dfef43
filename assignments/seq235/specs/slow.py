from tracegrade import inefficient, observe


# Programs test a number in many ways, and have only the numbers that they try in common.
@inefficient(
    "You go through all the whole numbers, and test each one. But those that you want get rarer "
    "and rarer: the 2,000th is above eight thousand million, so nearly all of the tests are "
    "wasted. Could you make the numbers instead of looking for them? How is each one related to "
    "an earlier one in the sequence?",
    growth="n^2",
)
def testing_every_number(n):
    # The 25th number is 54. Just below it lie these, which no multiplying gives.
    for number in (46, 47, 49, 51, 52, 53):
        observe(number)
