"""Telling strategies apart by example: what programs do, how alike that is, and which group."""
