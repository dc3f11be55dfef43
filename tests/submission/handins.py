"""Builders of the files that students hand in."""

import io
import json
import zipfile


def notebook(*cells, outputs=()):
    """A notebook's bytes. A cell is its code, or a dict for any other kind of cell."""
    cells = [
        {
            "cell_type": "code",
            "metadata": {},
            "outputs": list(outputs),
            "source": cell.splitlines(keepends=True),
        }
        if isinstance(cell, str)
        else cell
        for cell in cells
    ]
    return json.dumps({"cells": cells, "metadata": {}, "nbformat": 4}, indent=1).encode()


def markdown(text):
    return {"cell_type": "markdown", "metadata": {}, "source": [text]}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def mac_litter(name):
    """What Finder adds beside the file `name`."""
    return {
        f"__MACOSX/._{name}": b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X",
        ".DS_Store": b"\x00\x00\x00\x01Bud1",
    }
