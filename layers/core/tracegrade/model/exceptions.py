"""Whose fault it is: the bundle's, ours, or the program's."""


class BundleError(Exception):
    """A mistake in a bundle. The message names the file and line, and says how to fix it."""

    def __init__(self, problem: str, file: str = "", line: int = 0) -> None:
        super().__init__(problem, file, line)
        self.problem = problem
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return f"{place}: {self.problem}" if self.file else self.problem


class RunnerError(Exception):
    """The runner failed or answered garbage. This is our fault, and never becomes a verdict."""


class Blocked(BaseException):
    """The program tried what the sandbox never allows. `str()` is a phrase: "open a file".

    It is not an Exception, so that `except Exception` does not hide the cause.
    """
