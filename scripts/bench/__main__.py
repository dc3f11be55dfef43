"""Runs benchmarks, each in a process of its own. docs/benchmarks.md describes them."""

import argparse
import subprocess
import sys

# Those that time the usual work. The others measure quality or limits, and some take much longer.
DEFAULT = ("speed", "release", "matcher", "emulator", "cost")
OTHERS = (
    *("sandbox", "limits", "faults", "growth", "costs", "coverage"),
    *("shapes", "memory", "advice", "strategies", "marks", "shipped", "downloads", "page"),
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m scripts.bench", description=__doc__)
    parser.add_argument("name", nargs="?", choices=(*DEFAULT, *OTHERS))
    parser.add_argument("options", nargs=argparse.REMAINDER, help="passed on to that benchmark")
    args = parser.parse_args()
    failed = False
    for name in [args.name] if args.name else DEFAULT:
        print(f"\n## {name}\n", flush=True)
        done = subprocess.run([sys.executable, "-m", f"scripts.bench.{name}", *args.options])
        failed = failed or done.returncode != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
