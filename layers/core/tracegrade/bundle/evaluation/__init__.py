"""Running a bundle's own code, in a process of its own, to get its Definition."""
