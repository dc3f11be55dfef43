"""Whether a program's answer is the reference's."""

from tracegrade.bundle.definition import Bundle
from tracegrade.model.values import MAX_ITEMS, TOO_LARGE, Snapshot, thaw


def is_right(expected: Snapshot, actual: Snapshot, bundle: Bundle) -> bool:
    """Only copies of plain data are compared, so an answer has no say in its own equality."""
    if actual == expected:
        return True
    if _is_huge(actual):
        return False
    if bundle.compare is None:
        return bool(thaw(expected) == thaw(actual))
    try:
        return bool(bundle.compare(thaw(expected), thaw(actual)))
    except Exception:  # It was written for answers of the right shape, and this can be anything.
        return False


def _is_huge(value: Snapshot) -> bool:
    if type(value) is not tuple:
        return False
    if value[0] == "range":
        # A few bytes here, but a teacher's comparison may make a list of it.
        numbers = thaw(value)
        return not isinstance(numbers, range) or bool(numbers[MAX_ITEMS:])
    return value == TOO_LARGE or any(map(_is_huge, value[1:]))
