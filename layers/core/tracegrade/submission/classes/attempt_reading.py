"""Finding the program in one student's attempt. It can import only that attempt's files."""

from dataclasses import replace
from typing import Final, NamedTuple

from tracegrade.submission import limits
from tracegrade.submission.classes.handed_in import Attempt
from tracegrade.submission.classes.own_files import files_under
from tracegrade.submission.classes.trees import Node, unzipped_in_memory
from tracegrade.submission.classes.typed_text import typed_code
from tracegrade.submission.contents import Submission, SubmissionError, listed, quoted
from tracegrade.submission.decoding import text_of
from tracegrade.submission.defined_names import defined
from tracegrade.submission.document import read_text, to_text
from tracegrade.submission.formats import is_notebook, is_zip
from tracegrade.submission.main_file import is_test_file
from tracegrade.submission.meaning import as_meant
from tracegrade.submission.parsing import parsed
from tracegrade.submission.piles import (
    Choice,
    Member,
    Pile,
    is_named_zip,
    is_python,
    refusal,
)
from tracegrade.submission.reading import read_submission
from tracegrade.submission.stdin_use import read_input
from tracegrade.submission.wanted import Wanted

# Where an editor or a browser leaves code that was not saved as it should be.
_MAY_BE_CODE: Final = frozenset({"", "txt", "text", "json", "pyw", "py3", "python"})
_MAX_OTHERS: Final = 20


class Reading(NamedTuple):
    file: str
    """Where the teacher finds the main file, or else the attempt."""
    outcome: Submission | SubmissionError


class _File(NamedTuple):
    path: str
    node: Node
    place: str
    """For a file in a student's zip, the zip's."""


def read_attempt(attempt: Attempt, wanted: Wanted) -> Reading:
    reading = _read(attempt, wanted)
    if _has_a_solution(reading, wanted) or not attempt.files_otherwise:
        return reading
    other = _read(replace(attempt, files=attempt.files_otherwise), wanted)
    return other if _has_a_solution(other, wanted) else reading


def _has_a_solution(reading: Reading, wanted: Wanted) -> bool:
    if isinstance(reading.outcome, SubmissionError):
        return False
    return not wanted.names or bool(defined(reading.outcome.source, wanted.names))


def _read(attempt: Attempt, wanted: Wanted) -> Reading:
    try:
        files = _files(attempt)
        has_programs = any(is_python(file.path) or is_named_zip(file.path) for file in files)
        if not has_programs and (typed := _typed(attempt, wanted)):
            return typed
        if not files:
            raise _nothing(attempt, wanted)
        if not attempt.students or (len(files) == 1 and _speaks_for_itself(files[0])):
            return _alone(files[0], wanted)
        return _among(files, wanted)
    except SubmissionError as error:
        return Reading(attempt.place, error)


def _files(attempt: Attempt) -> list[_File]:
    found = list(attempt.files)
    for folder in attempt.folders:
        found += files_under(folder, limits.MAX_ATTEMPT_FILES)
    return [_File(path, node, node.place) for path, node in found]


def _nothing(attempt: Attempt, wanted: Wanted) -> SubmissionError:
    cause = "this submission has no files"
    if attempt.typed:
        cause += ", and no code in its text box"
    elif attempt.is_link:
        cause = "this submission is only a link"
    return refusal(f"There is nothing to grade: {cause}.", wanted)


def _typed(attempt: Attempt, wanted: Wanted) -> Reading | None:
    page = attempt.typed
    if page and page.is_folder:
        files = files_under(page, limits.MAX_ATTEMPT_FILES)
        page = next((node for path, node in files if path.endswith(".html")), None)
    if page is None or page.size > limits.MAX_TYPED_BYTES:
        return None
    code = typed_code(text_of(page.read()), wanted, is_receipt=page.name.endswith(".txt"))
    if not code:
        return None
    submission = read_submission(code, page.name, wanted)
    return Reading(page.place, _noting("The code in the text box was graded.", submission))


def _speaks_for_itself(file: _File) -> bool:
    """It is a program, or its refusal says what it is. Prose would only be a syntax error."""
    if is_python(file.path) or is_named_zip(file.path):
        return is_python(file.path)
    data = file.node.read()
    try:
        return is_zip(data) or len(data) > limits.MAX_FILE_BYTES or is_notebook(to_text(data))
    except SubmissionError:
        return True


def _alone(file: _File, wanted: Wanted) -> Reading:
    try:
        return Reading(file.place, read_submission(file.node.read(), file.path, wanted))
    except SubmissionError as error:
        return Reading(file.place, error)


def _among(files: list[_File], wanted: Wanted) -> Reading:
    """What cannot be read is passed over, unless no other file is the solution."""
    problems: list[SubmissionError] = []
    loose = [file for file in files if not is_named_zip(file.path)]
    zipped = _unpacked([file for file in files if is_named_zip(file.path)], problems)
    loose, zipped = _small(loose, problems, wanted), _small(zipped, problems, wanted)
    # If a file and a zip both have a solution, the file is the one that was meant to be seen.
    piles = [loose + zipped, loose] if zipped and loose else [loose + zipped]
    if not wanted.names and len(piles) > 1 and any(map(_is_a_script, loose[:_MAX_OTHERS])):
        piles.reverse()  # Any program could pass for a script, even one in a zip of starter code.
    for pile in piles:
        try:
            return _from_pile(pile, wanted, problems)
        except SubmissionError as error:
            problems.append(error)
    raise problems[0]


def _is_a_script(file: _File) -> bool:
    """It reads input, as a helper or a file of instructions does not."""
    if not is_python(file.path) or is_test_file(file.path):
        return False
    try:
        return read_input([read_text(to_text(file.node.read()), Wanted()).source])[0]
    except SubmissionError:
        return False


def _unpacked(zips: list[_File], problems: list[SubmissionError]) -> list[_File]:
    files: list[_File] = []
    room = limits.MAX_ATTEMPT_ZIP_BYTES
    for path, node, place in sorted(zips, key=lambda file: file.node.size)[:_MAX_OTHERS]:
        try:
            room -= node.size
            if room < 0:
                limit = f"the limit is {limits.MAX_ATTEMPT_ZIP_BYTES // 10**6} MB"
                raise SubmissionError(f"{quoted(path)} is too large: {limit}.")
            inside = files_under(unzipped_in_memory(node), limits.MAX_ATTEMPT_FILES - len(files))
            files += [_File(f"{path}/{name}", file, place) for name, file in inside]
        except SubmissionError as error:
            problems.append(error)
    return files


def _small(files: list[_File], problems: list[SubmissionError], wanted: Wanted) -> list[_File]:
    kept = []
    for file in files:
        if is_python(file.path) and file.node.size > limits.MAX_FILE_BYTES:
            limit = f"the limit is {limits.MAX_FILE_BYTES // 10**6} MB"
            problems.append(refusal(f"{quoted(file.path)} is too large: {limit}.", wanted))
        else:
            kept.append(file)
    return kept


def _from_pile(files: list[_File], wanted: Wanted, problems: list[SubmissionError]) -> Reading:
    python = [file for file in files if is_python(file.path)]
    others = [file for file in files if _may_be_code(file)][:_MAX_OTHERS]
    by_path = {file.path: file for file in python + others}
    members = [Member(path, file.node.size, file.node.read) for path, file in by_path.items()]
    choice = Pile(members, wanted, "submission").solution() if members else None
    if choice is None or not (python or _is_code(choice)):
        holds = f" It holds {listed([quoted(file.path) for file in files])}." if files else ""
        cause = f"There is nothing to grade: this submission has no Python file.{holds}"
        raise refusal(cause, wanted)
    if choice.is_last_resort and problems:
        raise problems[0]
    return Reading(by_path[choice.path].place, as_meant(choice.submission, wanted))


def _is_code(choice: Choice) -> bool:
    return not choice.is_last_resort or bool(parsed(choice.submission.source))


def _may_be_code(file: _File) -> bool:
    name = file.path.rpartition("/")[2].lower()
    extension = name.rpartition(".")[2] if "." in name else ""
    is_document = name.startswith(("readme", "licen", "requirements"))
    is_small = extension in _MAY_BE_CODE and file.node.size <= limits.MAX_TYPED_BYTES
    return is_small and not is_document


def _noting(note: str, submission: Submission) -> Submission:
    return replace(submission, notes=(note, *submission.notes))
