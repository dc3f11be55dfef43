"""From a submitted file to a Result, by one way: examine, then decide, then the feedback."""
