"""How large a submission may be. docs/submissions.md states the same figures."""

from typing import Final

MAX_FILE_BYTES: Final = 10_000_000
"""Any file as it is handed in. A notebook with pictures in its outputs needs this much."""

MAX_SOURCE_BYTES: Final = 200_000
"""The Python code in it and in the files that it imports, together, as UTF-8. JSON's escapes make
that at most 1.2 MB of a runner request."""

MAX_IMPORTED_FILES: Final = 50
"""Directly or through each other. One that is read and then left out counts too."""

MAX_IMPORT_DEPTH: Final = 20
"""Folders within folders. Each import is looked for at each level, so there must not be many."""

MAX_CELLS: Final = 2_000

# Parsed JSON takes up to 40 times the room of its text, so its parts are counted first.
MAX_JSON_CONTAINERS: Final = 100_000
MAX_JSON_ITEMS: Final = 1_000_000

MAX_ZIP_ENTRIES: Final = 10_000
"""Enough for a project that was zipped with its virtual environment."""

MAX_ZIP_CANDIDATES: Final = 200
"""The files of a zip that could be the solution, and so are read."""

MAX_UNZIPPED_BYTES: Final = 10_000_000
"""Those files together."""

MAX_ZIP_SOURCE_BYTES: Final = 3 * MAX_SOURCE_BYTES
"""Those of them that mention a wanted name (for a script, all of them), each counted as at most
MAX_SOURCE_BYTES."""

MAX_NOTES: Final = 5
"""Of one kind. The rest are counted."""
