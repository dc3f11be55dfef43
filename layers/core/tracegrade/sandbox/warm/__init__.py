"""The warm parent, a process of its own, and the children that it forks and confines."""
