from specs._reading import as_numbers, read

from tracegrade import choice, inefficient, observe


@inefficient(
    "Keeping the total up to each day is the right idea. But you work out each total by adding "
    "from the first day again, so twice the days take four times the work. How does one day's "
    "total differ from that of the day before?",
    growth="n^2",
)
def totals_from_scratch(text):
    rain, _ = read(text)
    for end in range(2, len(rain)):
        if choice("takes the days out"):
            observe(rain[:end], key=as_numbers)
        else:
            for amount in rain[:end]:
                observe(amount)
