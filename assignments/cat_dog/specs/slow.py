from tracegrade import choice, inefficient, keys, observe, observe_call


@inefficient(
    "From each place in the text, you look much further than you need to, by searching ahead or by "
    "trying pieces of every length. So twice the text takes at least four times the work. How many "
    "characters do you need to see, to tell whether `cat` starts at one place?",
    growth="n^2",
)
def looking_too_far(text):
    for start in range(3):
        if choice("searches from every place"):
            observe_call(text.find, "cat", start)
        else:
            for length in (4, 5, 6):
                observe(text[start : start + length])


@inefficient(
    "Again and again, you copy or move a long piece of the text. A slice such as `text[i:]`, a "
    "`replace` or a `pop(0)` looks like one step, but it handles every character that it keeps. So "
    "twice the text takes four times the work. Could you leave the text as it is, and only "
    "remember how far you have got?",
    growth="n^2",
    unless=["looking_too_far"],
)
def copying(text):
    cats = [i for i in range(len(text)) if text.startswith("cat", i)]
    for at in cats[:2]:
        if choice("replaces"):
            observe_call(str.replace)
        elif choice("copies the front"):
            observe(text[: at + 3], key=keys.sequence)
        else:
            observe(text[at + (3 if choice("skips the whole cat") else 1) :], key=keys.sequence)


@inefficient(
    "You count the animals in the whole text again and again. `count` looks like one step, but it "
    "reads every character, so twice the text takes four times the work. Can its answer change "
    "from one time to the next?",
    growth="n^2",
)
def counting_again(text):
    for _ in range(2):
        observe_call(text.count, "cat")
