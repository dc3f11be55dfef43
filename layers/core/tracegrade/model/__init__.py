"""Plain data that every process shares. It uses only the standard library."""
