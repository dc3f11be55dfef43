"""What to look for in whatever a student hands in."""

from tracegrade.model.freezing import frozen


@frozen
class Wanted:
    names: tuple[str, ...] = ()
    """The functions, methods and classes that are graded. A script has none."""
    title: str = ""
    """The exercise's name, after which a file may be named."""
    shares_its_file: bool = False
    """The file also holds a homework's other exercises, whose mistakes must not matter."""
    given: frozenset[str] | None = None
    """The top-level modules that the bundle supplies. A student's copy of one is not used.

    None while the bundle itself is being read, when no import can be called missing.
    """
    private: frozenset[bytes] = frozenset()
    """The contents of the bundle's own files, which no program may import from its folder."""
    arities: frozenset[int] = frozenset()
    """For `function=`: each number of arguments that it is called with."""

    @property
    def subject(self) -> str:
        """What a message calls the student's work."""
        if not self.names:
            return "your program"
        return "your function" if len(self.names) == 1 else "your code"
