"""What a rewritten program calls as it runs."""
