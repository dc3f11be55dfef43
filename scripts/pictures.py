"""Takes the manual's pictures from the real product: `python -m scripts.pictures`.

It needs Playwright and Chromium, as the page's tests do (`make browser`). The stack that it starts
listens on loopback only, and `tracegrade local` replaces any AWS settings with dummy ones.
"""

import argparse
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Final

from playwright.sync_api import Browser, FloatRect, Page, sync_playwright

ROOT: Final = Path(__file__).resolve().parent.parent
BUNDLE: Final = ROOT / "assignments/anagram"
SLOW_PROGRAM: Final = BUNDLE / "examples/removing/list_remove.py"
TRACEGRADE: Final = (sys.executable, "-m", "tracegrade")

WIDTH: Final = 1000
"""Wide enough for the pages' two columns, and still legible at the width of a README."""
HEIGHT: Final = 2000
"""All that is pictured fits without scrolling."""
MARGIN: Final = 8
"""Less than the gap between two paragraphs, so that a picture shows nothing of the next one."""
PATIENCE_SECONDS: Final = 120
_CHROMIUM_OPTIONS: Final = (
    # Text with coloured edges makes a larger file, and looks wrong once it is scaled.
    "--disable-lcd-text",
    # Without these, Chromium calls home as it starts.
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
)


def main() -> None:
    parser = argparse.ArgumentParser(description="Take the manual's pictures.")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "docs/pictures")
    folder: Path = parser.parse_args().folder
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        sys.exit("Chromium is not on PATH. Install it, and run this again.")
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=_CHROMIUM_OPTIONS)
        pictures = {"feedback.png": feedback(browser), "report.png": report(browser)}
    folder.mkdir(parents=True, exist_ok=True)
    for name, picture in pictures.items():
        (folder / name).write_bytes(picture)
        print(f"Wrote {folder / name}, {len(picture) // 1000} kB.")


def feedback(browser: Browser) -> bytes:
    """The feedback on a correct but slow program, down to the advice on its busiest line."""
    with _demo_link() as link, _page(browser) as page:
        page.goto(link)
        page.locator("input[type=file]").set_input_files(SLOW_PROGRAM)
        page.get_by_role("button", name="Hand in").click()
        return _picture(page, "#feedback .verdict", "#feedback p.hot", "#feedback .legend")


def report(browser: Browser) -> bytes:
    """The strategies in a class report. The bundle's own examples stand in for the class."""
    with tempfile.TemporaryDirectory() as scratch, _page(browser) as page:
        html = Path(scratch, "report.html")
        command = [*TRACEGRADE, "report", str(BUNDLE), str(BUNDLE / "examples"), "-o", str(html)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        page.goto(html.as_uri())
        return _picture(page, "#strategies")


def _picture(page: Page, *selectors: str) -> bytes:
    """The part of the page that holds the first element of each selector."""
    boxes = [_box(page, selector) for selector in selectors]
    left = min(box["x"] for box in boxes) - MARGIN
    top = min(box["y"] for box in boxes) - MARGIN
    right = max(box["x"] + box["width"] for box in boxes) + MARGIN
    bottom = max(box["y"] + box["height"] for box in boxes) + MARGIN
    return page.screenshot(
        clip={"x": left, "y": top, "width": right - left, "height": bottom - top}
    )


def _box(page: Page, selector: str) -> FloatRect:
    """It waits for the element to appear."""
    box = page.locator(selector).first.bounding_box()
    assert box, f"{selector} is not visible"
    return box


@contextmanager
def _page(browser: Browser) -> Iterator[Page]:
    """It looks the same wherever the script is run, but for the fonts."""
    with browser.new_context(
        viewport={"width": WIDTH, "height": HEIGHT},
        color_scheme="light",
        locale="en-GB",
        timezone_id="UTC",
    ) as context:
        context.set_default_timeout(PATIENCE_SECONDS * 1000)
        yield context.new_page()


@contextmanager
def _demo_link() -> Iterator[str]:
    """Runs `tracegrade local --demo`, and gives the link to the student's page."""
    command = [*TRACEGRADE, "local", "--demo", "--port", str(_free_port())]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, preexec_fn=_heed_interrupts
    ) as stack:
        try:
            lines = (line.strip() for line in stack.stdout or ())
            link = next((line for line in lines if line.startswith("http://")), None)
            if not link:
                sys.exit("`tracegrade local --demo` ended before it printed a link.")
            yield link
        finally:
            stack.send_signal(signal.SIGINT)
            try:
                stack.wait(PATIENCE_SECONDS)
            finally:
                stack.kill()


def _heed_interrupts() -> None:
    """A script that runs in the background would pass on that Ctrl-C is ignored."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port: int = probe.getsockname()[1]
        return port


if __name__ == "__main__":
    main()
