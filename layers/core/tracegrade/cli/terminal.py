"""Writing to a terminal. Anything that a user wrote goes through `escaping.plain` first."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.console import Console


def console(*, stderr: bool = False) -> "Console":
    """A console that never reads markup or emoji codes in a string: style with `rich.text.Text`.

    It respects NO_COLOR, and wraps no lines when it writes to a pipe or a file.
    """
    from rich.console import Console

    class _Console(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError  # rich would exit here; `main` decides instead

    result = _Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    result.soft_wrap = not result.is_terminal
    return result
