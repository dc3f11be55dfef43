def is_anagram(s, t)
    return 'é'
