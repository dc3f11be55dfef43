"""How large a submission or a class's download may be. The docs state the same figures."""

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

# One student's part of a download. Past these, only that student is `rejected`.

MAX_ATTEMPT_FILES: Final = 100_000
"""With the folders, and whatever is in the student's zips. Only their names are read."""

MAX_ATTEMPT_BYTES: Final = 5 * MAX_FILE_BYTES
"""The Python files and notebooks together."""

MAX_ATTEMPT_ZIP_BYTES: Final = 100_000_000
"""The student's own zips together. They are held in memory."""

MAX_TYPED_BYTES: Final = 1_000_000
"""The page of a text box, or a receipt."""

# A whole download. Past these, it is refused.

MAX_STUDENTS: Final = 50_000

MAX_DOWNLOAD_BYTES: Final = 100 * 10**9
"""A zip, as it is on disk."""

MAX_DOWNLOAD_ENTRIES: Final = 500_000
"""In a zip, or directly in a folder. That is 3,000 repositories with their history."""

MAX_INDEX_BYTES: Final = 100_000_000
"""The list of a zip's entries, which is held in memory."""

MAX_METADATA_BYTES: Final = 250_000_000
"""Gradescope's has the autograder's output for every attempt that was ever made."""

MAX_METADATA_VALUES: Final = 20_000_000

MAX_METADATA_DEPTH: Final = 200
