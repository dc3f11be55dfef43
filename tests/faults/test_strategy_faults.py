"""Programs that once missed the strategy that they use."""

from pathlib import Path

from tracegrade import grade, load_bundle

FAULTS = Path(__file__).parent / "programs" / "strategies"


def test_a_library_key_does_not_hide_the_sort():
    folder = FAULTS / "key-function-hides-the-sort"
    bundle = load_bundle(folder / "bundle")
    for name in ("lambda_key.py", "method_key.py"):
        result = grade((folder / name).read_bytes(), bundle)
        assert [strategy.name for strategy in result.strategies] == ["sorting"]
