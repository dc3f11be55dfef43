def double_char(text):
    if text == "":
        return ""
    new_text = ""
    for ch in text:
        if ch == " ":
            new_text += "  "
        else:
            new_text += ch * 2
    return new_text
