"""Learning an assignment's strategies from a class's programs."""
