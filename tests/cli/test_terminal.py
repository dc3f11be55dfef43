import pytest

from tracegrade.cli.terminal import console
from tracegrade.model.escaping import plain


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("\x1b]0;title\x07\x9b2J", r"\x1b]0;title\x07\x9b2J"),
        ("a\rb\x08", r"a\rb\x08"),
        ("a\u202eb\udc80", r"a\u202eb\udc80"),
        ("año\t解\n", "año 解\n"),
    ],
)
def test_plain_spells_out_what_could_steer_a_terminal(text, shown):
    assert plain(text) == shown


def test_a_name_cannot_start_a_line_of_its_own():
    assert plain("a\nb.py: efficient", one_line=True) == r"a\nb.py: efficient"


def test_the_console_reads_no_markup_and_wraps_nothing_in_a_pipe(capsys):
    text = "[bold]x[/nothing] :smile: " * 9 + "."
    console().print(text)
    assert capsys.readouterr().out == text + "\n"
