"""Loading a file as students write them, and calling its function."""
