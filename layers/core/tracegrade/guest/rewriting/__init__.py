"""Rewriting a program so that it reports what it does, and otherwise behaves as before."""
