from configurator.diagnostics.errors import Diagnostic, Place
from configurator.diagnostics.excerpts import render


def marked(text, word):
    return Place("a.rules", 3, text.index(word) + 1, len(word), text)


def underlined(shown):
    """The text above each underline."""
    found, source = [], ""
    for row in shown.splitlines()[1:]:
        if "^" in row:
            found.append(source[row.index("^") : row.rindex("^") + 1])
        elif row.lstrip()[0].isdigit():
            source = row
    return found


def test_without_a_place():
    assert render(Diagnostic("x", "It broke.", "Mend it.")) == "It broke.\n  Mend it."


def test_a_place_with_no_line_to_show():
    assert render(Diagnostic("x", "It broke.", "", Place("a.csv", 7))) == "a.csv:7: It broke."


def test_tabs_and_control_characters_do_not_move_the_underline():
    text = "\trule \x1b[2J\u202e a:\tbad"
    shown = render(Diagnostic("x", "No\x07 \x9bgood.", "Mend\x1b it.", marked(text, "bad")))
    assert underlined(shown) == ["bad"]
    assert all(row.isprintable() for row in shown.split("\n"))


def test_wide_letters_take_two_columns():
    text = 'rule "型番" bad'
    underline = render(Diagnostic("x", "No.", "", marked(text, "bad"))).splitlines()[2]
    assert underline == "    | " + " " * 12 + "^^^"


def test_far_apart_marks_on_a_long_line_each_get_a_window():
    text = f"{'a ' * 100}left {'b ' * 100}right{' c' * 100}"
    labels = (marked(text, "left"), "one " * 15), (marked(text, "right"), "other")
    shown = render(Diagnostic("x", "No.", "word " * 40, labels[0][0], labels))
    assert underlined(shown) == ["left", "right"]
    assert max(map(len, shown.splitlines())) <= 80


def test_a_mark_in_another_file_names_that_file():
    here, there = marked("let a = 1", "a"), Place("b.rules", 12, 7, 1, "input a: mm")
    shown = render(Diagnostic("x", "Taken.", "", here, ((there, "first"), (here, "again"))))
    assert "in b.rules" in shown
    assert underlined(shown) == ["a", "a"]
