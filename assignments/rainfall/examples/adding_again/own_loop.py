import sys


def main():
    lines = sys.stdin.read().splitlines()
    rain = [int(word) for word in lines[1].split()]
    for line in lines[2:]:
        first, last = line.split()
        total = 0
        for day in range(int(first), int(last) + 1):
            total += rain[day - 1]
        print(total)


if __name__ == "__main__":
    main()
