"""Rule files as Notepad saves them, and as they come out of Word or a PDF."""

import re
import textwrap

import pytest

from tests.language.fixtures import load

CLEAN = """\
product demo-1 "A fine product"  # its name
input ambient: °F = -10 °F from -40 °F "Ambient air"
choose size one of "S", "M L" "Size"
choose bore one of 1 1/8 in, 2 in

offer fits: size == "M L" or bore - 1 in < 0.5 in
rule cold when ambient < 0 °F:
    size == "S"
    hint "Fit a heater."
part_number "{size}-{bore}"
example "A cold day"
    given ambient = -20 °F, size = "M L"
    expect best "S-2 in"
"""


def quoted(opening, closing):
    return re.sub('"([^"]*)"', rf"{opening}\1{closing}", CLEAN)


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "Windows-1252 with curly quotes": quoted("“", "”").replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "Token's soft line ends": CLEAN.replace("\n", "\v"),
    "Unicode line ends": CLEAN.replace("\n", "\u2028"),
    "German quotes": quoted("„", "“"),
    "French quotes": quoted("«", "»"),
    "half-curled quotes": quoted('"', "”"),
    "tabs": CLEAN.replace("    ", "\t").replace(": ", ":\t").replace(" in\n", "\tin\t\n"),
    "no-break spaces": CLEAN.replace(" ", "\u00a0"),
    "thin spaces": CLEAN.replace(" °", "\u2009°"),
    "minus signs": CLEAN.replace(" -", " −"),
    "en dashes": CLEAN.replace(" -", " –").replace("demo-1", "demo‑1"),
    "ligatures": CLEAN.replace("ff", "ﬀ").replace("fi", "ﬁ"),
    "ordinal for degree": CLEAN.replace("°", "º").replace("-20 º", "-20 °"),
    "page breaks": CLEAN.replace("\nrule", "\n\frule"),
    "spaces of no width": CLEAN.replace("\n", "\n\u200b"),
    "indented as a whole": textwrap.indent(CLEAN, "    "),
    "no last line end": CLEAN.rstrip(),
}


def meaning(model):
    (example,) = model.examples
    return (
        (model.id, model.title, model.inputs["ambient"].default, model.inputs["ambient"].low),
        [(choice.label, list(choice.keys)) for choice in model.choices],
        (model.offers[0].name, model.rules[0].hint, model.rules[0].place.line),
        (example.given, example.expectations[0].part),
    )


@pytest.mark.parametrize("name", SAVED)
def test_a_file_means_the_same_however_it_was_saved(name):
    model, clean = load(SAVED[name]), load(CLEAN)
    assert meaning(model) == meaning(clean)
    assert model.inputs["ambient"].default == pytest.approx(249.81667)
    assert model.revision == clean.revision or name == "ordinal for degree"


@pytest.mark.parametrize("label", ['"The “B” kit – it’s new"', "“The “B” kit – it’s new”"])
def test_typography_inside_a_text_is_kept(label):
    assert load(f"choose a one of 1 {label}").choices[0].label == "The “B” kit – it’s new"
