def double_char(text):
    out = ""
    rest = text
    while rest != "":
        first = rest[0]
        rest = rest[1:]
        out += first + first
    return out

if __name__ == "__main__":
    print(double_char("a b"))
