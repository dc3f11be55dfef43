"""A bundle from what a teacher already has: a solution, and tests that call it.

`collecting` starts a process in which `harness` runs the tests and `recording` notes their calls.
`guessing` guesses at large inputs like those calls, `rendering` words the files, and `building`
keeps what loads and passes `check`.
"""
