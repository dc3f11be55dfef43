"""What regular expressions cost: the text that they cover, unless they may backtrack over it."""

from re import Match, Pattern
from re import compile as compile_pattern
from typing import Any, Final

from tracegrade.guest.costs.rules import LARGE, Account, Finish, Rule
from tracegrade.guest.costs.sizes import size, span

_MAY_BACKTRACK: Final = compile_pattern(
    r"""(?x)
      [*+}]\??\)*\\[1-9]                # a backreference after a repetition
    | \(\?<?[=!][^)]*[*+]               # a repetition in a look-around
    | [*+]\??\)+[*+{]                   # a repetition of a repetition
    | (?<!\\)\.[*+].*(?<!\\)\.[*+]      # two repetitions of anything
    """
).search


def matches(*, anchored: bool = False, text_at: int = 1) -> Rule:
    """The first operand is the pattern. Only a compiled one takes bounds after the text."""

    def rule(account: Account, operands: list[Any], options: dict[str, Any]) -> Finish:
        pattern = operands[0]
        text = options["string"] if "string" in options else operands[text_at]
        bounds = []
        if type(pattern) is Pattern:
            pattern = pattern.pattern
            if text_at == 1:
                bounds = operands[2:] or [options.get("pos"), options.get("endpos")]
        covered = span(text, *bounds)
        if size(text) >= LARGE and type(pattern) is str and _MAY_BACKTRACK(pattern):
            account.unseen = True

        def finish(result: Any) -> None:
            if type(result) is Match:
                account.charge(max(0, result.end() - covered.start))
            elif not anchored:
                account.charge(len(covered))

        return finish

    return rule
