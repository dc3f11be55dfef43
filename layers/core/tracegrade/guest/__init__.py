"""All that runs in a confined child, beside a student's code. No other package imports it.

It uses only the standard library, and never sees a spec or an answer.
"""
