# n or n log n
import statistics

def top_word(text):
    return min(statistics.multimode(text.split()))
