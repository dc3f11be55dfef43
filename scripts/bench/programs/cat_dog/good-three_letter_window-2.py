def cat_dog(text):
    score = 0
    for word in text.split():
        for i in range(len(word) - 2):
            bit = word[i:i+3]
            if bit == "cat":
                score += 1
            elif bit == "dog":
                score -= 1
    return score == 0

print(cat_dog("a hotdog to scatter"))
print(cat_dog("cat dog cat"))
