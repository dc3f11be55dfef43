"""A bundle as the autograder of a course platform. docs/autograders.md is its manual.

The modules here write an export on the teacher's machine. Those in `hosted`, and the shell scripts
in `scripts`, travel in it and run on the platform.
"""
