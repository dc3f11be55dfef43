"""Filling in exported gradebooks. Each file is a template with a {} where a mark should go."""

import csv
import io
import random

import pytest

from tracegrade.model.result import Result
from tracegrade.model.students import Student
from tracegrade.teaching.gradebooks import (
    MAX_BYTES,
    Entry,
    GradebookError,
    choose_column,
    fill,
    maximum_of,
    pair,
    read_gradebook,
)

CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Notes,Quiz (11),Anagram (12),Current Score\n"
    ",,,,,,,Manual Posting,\n"
    "    Points Possible,,,,,,5.00,10.00,(read only)\n"
    '"One, Ann",101,0071,aone,"A, B","said ""hi""\nand left",4.00,{},80.00\n'
    '"Twö, Bén",102,0072,btwo,A,,EX,{},\n'
    '"Student, Test",999,,f00,A,,,,\n'
)
WORKSHEET = (
    'Identifier,"Full name","Email address",Status,Grade,"Maximum grade","Grade can be changed",'
    '"Last modified (submission)","Last modified (grade)","Feedback comments"\n'
    '"Participant 101","Ann One",aone@example.org,Submitted,{},10.00,Yes,"Friday, 10:00",-,Good\n'
    '"Participant 102","Bén Twö",btwo@example.org,Submitted,{},10.00,Yes,"Friday, 11:00",-,\n'
)
MOODLE = (
    '"First name","Last name","ID number","Email address","Assignment: HW 1 (Real)",'
    '"Assignment: HW 1 (Percentage)","Assignment: HW 1 (Feedback)","Course total (Real)",'
    '"Last downloaded from this course"\n'
    "Ann,One,0071,aone@example.org,{},-,,4.00,1767225600\n"
    "Bén,Twö,0072,btwo@example.org,{},-,,-,1767225600\n"
)


def student(origin, name, id="", email=""):
    return Student(origin=origin, name=name, id=id, email=email)


FROM_CANVAS = [student("canvas", "oneann", "101"), student("canvas", "twoben", "102")]
FROM_MOODLE = [student("moodle", "Ann One", "101"), student("moodle", "Bén Twö", "102")]
FROM_GRADESCOPE = [student("gradescope", "A. One", "0071"), student("gradescope", "B. Two", "0072")]


def filled(data, students, scores=(10, 7.5), column=None):
    gradebook = read_gradebook(data.encode() if isinstance(data, str) else data)
    chosen = choose_column(gradebook, "anagram", column)
    results = {
        who: Result(file="a.py", verdict="incorrect", message="", score=score, max_score=10)
        for who, score in zip(students, scores, strict=False)
    }
    rows = pair(students, gradebook.entries).rows
    return fill(gradebook, chosen, maximum_of(gradebook, chosen), rows, results)


def saved_with(separator, text, **dialect):
    out = io.StringIO()
    csv.writer(out, delimiter=separator, **dialect).writerows(csv.reader(io.StringIO(text)))
    return out.getvalue()


SAVINGS = {
    "as exported": str.encode,
    "BOM": lambda text: text.encode("utf-8-sig"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "UTF-16 with tabs": lambda text: saved_with("\t", text).encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
    "all quoted": lambda text: saved_with(",", text, quoting=csv.QUOTE_ALL).encode(),
    "sep line": lambda text: f"sep=;\r\n{saved_with(';', text)}".encode(),
    "title and footer": lambda text: f'Marks, week 1 (autumn)\n\n,,,\n{text}\n"Signed\n'.encode(),
    "columns reversed": lambda text: "".join(
        saved_with(",", ",".join('"{}"'.format(c.replace('"', '""')) for c in reversed(row)))
        for row in csv.reader(io.StringIO(text))
    ).encode(),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
@pytest.mark.parametrize(
    ("template", "students", "empty", "marks"),
    [
        (CANVAS, FROM_CANVAS, "", ("10.00", "7.50")),
        (WORKSHEET, FROM_MOODLE, "", ("10.00", "7.50")),
        (MOODLE, FROM_GRADESCOPE, "-", ("10", "7.5")),
    ],
    ids=["canvas", "worksheet", "moodle"],
)
def test_only_the_marks_change(template, students, empty, marks, save):
    once = filled(save(template.format(empty, empty)), students).content
    assert once == save(template.format(*marks))
    again = filled(once, students)
    assert (again.content, again.replaced) == (once, {})


@pytest.mark.parametrize(
    ("template", "mark"),
    [
        ("Student;ID;A (1)\nPoints Possible;;10,00\nX;102;{}\n", "7,50"),
        ('Student,ID,A (1)\nPoints Possible,,"10,00"\nX,102,{}\n', '"7,50"'),
        ("Student;ID;A (1)\nPoints Possible;;10\nX;102;{}\n", "7,5"),
        ("Student;ID;A (1);Final Score\nPoints Possible;;10;\nX;102;{};1.5\n", "7.5"),
        ('Student,ID,A (1)\nPoints Possible,,"1,000.00"\nX,102,{}\n', "750.00"),
        ("Student,ID,A (1)\nPoints Possible,,3\nX,102,{}\n", "2.25"),
        ("Student,ID,A (1)\nPoints Possible,,0.00\nX,102,{}\n", "7.50"),
        ("Student,ID,A (1)\nX,102.0,{}\n", "7.5"),
        ("LastName,FirstName,ID,Section,A (1)\nTwo,Ben,102,A,{}\n", "7.5"),
    ],
)
def test_a_mark_is_scaled_and_written_as_the_file_does(template, mark):
    assert filled(template.format(""), FROM_CANVAS).content.decode() == template.format(mark)


def test_a_short_row_is_lengthened_only_as_far_as_its_mark():
    header = "Student,ID,Section,A (1),Final Score\n"
    content = filled(f"{header}X,101\nY,103\n", FROM_CANVAS).content
    assert content.decode() == f"{header}X,101,,10\nY,103\n"


@pytest.mark.parametrize(
    ("header", "row", "yes", "no"),
    [
        (
            "ID;Vollständiger Name;E-Mail-Adresse;Status;Bewertung;Bestwertung;"
            "Bewertung kann geändert werden;Zuletzt geändert (Bewertung)",
            "Teilnehmer/in{};Ann One;n@example.org;Abgegeben;{};20,00;{};-",
            "Ja",
            "Nein",
        ),
        (  # in no list of titles, anonymous, and with a marking workflow
            "Идентификатор;Статус;Оценка;Максимум;Этап;Изменение;Дата (оценка)",
            "Участник{};Отправлено;{};20,00;Проверка;{};-",
            "Да",
            "Нет",
        ),
    ],
)
def test_a_worksheet_in_another_language(header, row, yes, no):
    def worksheet(mark):
        return "\n".join([header, row.format(101, "", no), row.format(102, mark, yes)])

    done = filled(worksheet(""), FROM_MOODLE)
    assert done.content.decode() == worksheet("15,00")
    assert done.kept == {FROM_MOODLE[0]: "locked"}


def test_a_remark_under_a_worksheets_header():
    template = WORKSHEET.replace("\n", "\n(id),(name),,,(points)\n", 1)
    content = filled(template.format("", ""), FROM_MOODLE).content
    assert content.decode() == template.format("10.00", "7.50")


def test_moodles_gradebook_in_a_language_with_no_list_of_titles():
    template = "Etunimi,Sukunimi,Posti,Tehtävä: Anagram (Luku),Tehtävä: Anagram (Palaute)\n"
    template += "Ann,One,aone@example.org,{},\n"
    assert filled(template.format("-"), FROM_MOODLE).content.decode() == template.format("10")


@pytest.mark.parametrize("text", ["EX", "N/A", "B+"])
def test_what_is_no_mark_is_kept_and_a_different_mark_is_listed(text):
    done = filled(CANVAS.format(text, "3.00"), FROM_CANVAS)
    assert done.content.decode() == CANVAS.format(text, "7.50")
    assert done.kept == {FROM_CANVAS[0]: text}
    assert done.replaced == {FROM_CANVAS[1]: ("3.00", "7.50")}


@pytest.mark.parametrize("scores", [(), (None, None)])
def test_no_mark_is_not_a_zero(scores):
    before = CANVAS.format("", "3.00")
    assert filled(before, FROM_CANVAS, scores).content.decode() == before


TITLES = "Student,ID,HW 10 (1),HW1: Two Sum (2),Two sum (3),Lab (4),Lab (5),Final Score (2026)\nX,1"


@pytest.mark.parametrize(
    ("assignment", "asked", "letter"),
    [
        ("two_sum", None, "E"),
        ("twosum", None, "E"),
        ("hw1", None, "D"),
        ("hw1", "Lab (5)", "G"),
        ("hw1", "hw 10", "C"),
        ("hw1", "F", "F"),
    ],
)
def test_the_column_is_found(assignment, asked, letter):
    assert choose_column(read_gradebook(TITLES.encode()), assignment, asked).letter == letter


@pytest.mark.parametrize(
    ("assignment", "asked", "letters"),
    [("lab", None, "FG"), ("anagram", None, "CDEFG"), ("hw1", "Final Score", "CDEFG")],
)
def test_the_columns_are_listed_when_none_is_certain(assignment, asked, letters):
    with pytest.raises(GradebookError, match="--column") as refusal:
        choose_column(read_gradebook(TITLES.encode()), assignment, asked)
    assert "".join(line.split()[0] for line in str(refusal.value).split("\n")[1:]) == letters


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (b"PK\x03\x04rest", "workbook"),
        (b"", "not a gradebook"),
        (b"ID,Grade\ns101,3\n", "not a gradebook"),
        (b"file,verdict\na.py,efficient\n", "not a gradebook"),
        (b"Student,ID,A (1)\n", "no students"),
        (b"Student,ID,Section\nX,101,A\n", "no column"),
        (b"Student,ID,A (1)\nPoints Possible,,1.000\nX,101,\n", "--max-score"),
        (b"Student,ID,A (1)\nPoints Possible,,ten\nX,101,\n", "--max-score"),
        (WORKSHEET.replace("Maximum grade", "Scale").encode(), "scale"),
        (
            b"Tunnus,Posti,Arvio,Asteikko,Muutettu (arvio)\nOsallistuja1,a@example.org,,A B,-",
            "not a",
        ),
        (MOODLE.replace("Real", "Letter").encode(), '"Real"'),
        (CANVAS.encode("utf-16")[:-1], "UTF-16"),
    ],
)
def test_refusals(data, complaint):
    with pytest.raises(GradebookError, match=complaint):
        filled(data, FROM_CANVAS)


def test_limits():
    with pytest.raises(GradebookError, match="20 MB"):
        read_gradebook(b"x" * (MAX_BYTES + 1))
    with pytest.raises(GradebookError, match="lines"):
        read_gradebook(b",\n" * 200_001)


def rows_of(students, *rows):
    """For each student the index of their row, `?` if that is ambiguous, or None."""
    pairing = pair(students, [Entry(i, name, ids) for i, (name, ids) in enumerate(rows)])
    found = {who: entry.row for who, entry in pairing.rows.items()}
    return [found.get(who, "?" if who in pairing.ambiguous else None) for who in students]


@pytest.mark.parametrize("typed", ["0071", "71", "71.0", "71,00", "'0071", '="0071"'])
def test_an_id_that_a_spreadsheet_took_for_a_number(typed):
    assert rows_of(FROM_GRADESCOPE, ("X", {"number": typed})) == [0, None]


def test_an_exact_id_comes_before_an_equal_number():
    assert rows_of(FROM_GRADESCOPE[:1], ("X", {"number": "71"}), ("Y", {"number": "0071"})) == [1]


@pytest.mark.parametrize(
    ("who", "ids", "row"),
    [
        (student("canvas", "x", "7"), {"canvas": "7"}, 0),
        (student("canvas", "x", "1234"), {"canvas": "1,234"}, 0),
        (student("canvas", "x", "7"), {"number": "7", "participant": "7", "login": "7"}, None),
        (student("moodle", "x", "7"), {"canvas": "7", "number": "7"}, None),
        (student("gradescope", "x", "7"), {"canvas": "7", "participant": "7"}, None),
        (student("gradescope", "x", "", "A@example.org"), {"login": "a@example.org"}, 0),
        (student("blackboard", "x", "aone"), {"login": "AOne"}, 0),
        (student("folders", "7"), {"canvas": "7"}, None),
        (student("folders", "aone"), {"login": "aone"}, 0),
        (student("course", "a@example.org", "a@example.org"), {"email": "a@example.org"}, 0),
        # by name, unless an id says otherwise
        (student("canvas", "oneann", "7"), {"participant": "8"}, 0),
        (student("folders", "Ánn_One", "Ánn_One"), {"login": "aone"}, 0),
        (student("canvas", "oneann", "7"), {"canvas": "8"}, None),
        (student("moodle", "Ann One", "7"), {"participant": "8"}, None),
        (student("gradescope", "Ann One", "7"), {"number": "8"}, None),
        (student("gradescope", "Ann One", "", "a@example.org"), {"email": "b@example.org"}, None),
    ],
)
def test_an_id_counts_only_in_a_column_of_its_kind(who, ids, row):
    assert rows_of([who], ("One, Ann", ids)) == [row]


def test_folders_that_start_alike_are_matched_by_the_rest():
    folders = [student("folders", f"hw-1-{rest}") for rest in ("aone", "ben_two", "3")]
    rows = [("X", {"login": "aone"}), ("Two, Ben", {}), ("Y", {"login": "3", "number": "3"})]
    assert rows_of(folders, *rows) == [0, 1, None]


@pytest.mark.parametrize(
    ("names", "matched"),
    [(("Team One", "Team Two"), 0), (("Ann Other", "Ben Two"), 2), (("?nn One", "Two Ben"), 2)],
)
def test_a_moodle_groups_number_is_not_taken_for_a_participants(names, matched):
    students = [student("moodle", name, str(101 + n)) for n, name in enumerate(names)]
    pairing = pair(students, read_gradebook(WORKSHEET.format("", "").encode()).entries)
    assert (len(pairing.rows), len(pairing.ambiguous)) == (matched, 2 - matched)


def test_an_english_moodle_gets_decimal_points_whatever_its_separator():
    header = "First name;Last name;Email address;Assignment: Anagram (Real)\n"
    done = filled(f"{header}Ann;One;a@example.org;-\n".encode(), FROM_MOODLE[:1], [6.67])
    assert done.content.endswith(b";6.67\n")


def test_nothing_ambiguous_is_matched():
    ann, namesake = student("moodle", "Ann One", "1"), student("moodle", "Ann One", "2")
    assert rows_of([ann, namesake], ("Ann One", {})) == ["?", "?"]
    assert rows_of([ann], ("Ann One", {}), ("One, Ann", {})) == ["?"]
    assert rows_of([ann], ("X", {"participant": "1"}), ("X", {"participant": "1"})) == ["?"]
    both = student("gradescope", "X", "1", "a@example.org")
    assert rows_of([both], ("X", {"number": "1"}), ("Y", {"email": "a@example.org"})) == ["?"]
    zeros = [student("folders", "07"), student("folders", "7")]
    assert rows_of(zeros, ("X", {"number": "7"})) == ["?", "?"]
    taken = [student("folders", "aone"), student("folders", "Ann One")]
    assert rows_of(taken, ("Ann One", {"login": "aone"})) == [0, None]


def test_a_damaged_file_is_refused_or_kept_whole():
    rng, read = random.Random(1), 0
    for _ in range(300):
        data = bytearray(rng.choice([CANVAS, WORKSHEET, MOODLE]).format("", "1").encode())
        for _ in range(rng.randint(1, 6)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 3)] = bytes([rng.choice(b'",;\t\r\n .0\x00\xff()')])
        try:
            assert filled(bytes(data), FROM_CANVAS, scores=()).content == data
            once = filled(bytes(data), FROM_CANVAS).content
        except GradebookError:
            continue
        read += 1
        assert filled(once, FROM_CANVAS).content == once
    assert read > 100
