"""What `fmt` keeps, whatever the file."""

import re
import shutil
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import configurator
from configurator.authoring.format import format_text, reformat
from configurator.authoring.format.statement import WIDTH
from configurator.diagnostics.errors import LoadError
from configurator.language.syntax.grammar import grammar
from configurator.language.syntax.layout import LINE_END, STATEMENTS
from configurator.support.files import Files
from tests.authoring.layouts import disarrayed, drawn_file, said, statements
from tests.properties.products import Product
from tests.properties.writing import Writing, load, seeds
from tests.reference import products
from tests.solving import wide

ROOT = Path(__file__).parents[2]
SHIPPED = sorted([*ROOT.glob("rules/**/*.rules"), *ROOT.glob("examples/**/*.rules")])
STORED = ROOT / "tests/release/format1/files"


def comments(text):
    """Each numbered comment, with how many words precede it and whether it has a line to itself."""
    lines = [word.line.number for each in statements(text) for word in each.words[:-1]]
    return [
        (found[0].rstrip(), sum(line <= number for line in lines), number not in lines)
        for number, row in enumerate(LINE_END.split(text), 1)
        if (found := re.search(r"# ?<\d+>.*", row))
    ]


def line_starts(text):
    words = [word for each in statements(text) for word in each.words[:-1]]
    return {at for at in range(1, len(words)) if words[at].line != words[at - 1].line}


def formatted(text):
    """The result, held to all that is true of any file."""
    result = format_text(text, "a.rules")
    assert said(result) == said(text)
    assert comments(result) == comments(text)
    assert line_starts(result) >= line_starts(text)
    assert format_text(result, "a.rules") == result
    return result


@pytest.mark.parametrize("seed", seeds(40))
def test_any_statements_keep_their_words_comments_and_breaks_and_then_stay_as_they_are(seed):
    assert not re.search(r"[ \t]$|\n\n\n|\v", formatted(drawn_file(seed)), re.MULTILINE)


def test_the_drawn_statements_hold_every_word_of_the_grammar():
    texts = (drawn_file(seed) for seed in range(40))
    kinds = {kind for text in texts for statement in said(text) for kind, _ in statement}
    terminals = {s.name for rule in grammar()[0].rules for s in rule.expansion if s.is_term}
    assert terminals - kinds == {"LBRACE", "RBRACE"}  # a message's field is part of its text


@products.seeded(12)
@given(products.questions() | wide.questions(), st.integers(0, 10**6))
def test_a_generated_product_keeps_its_revision_and_fits_the_width(question, seed):
    spec = question[0]
    texts = spec.text(), disarrayed(Random(seed), spec.text())
    files = {"catalog.yaml": spec.catalog()}
    for text in texts:
        before, after = (configurator.loads(t, files=files) for t in (text, formatted(text)))
        assert after.revision == before.revision
    assert max(map(len, formatted(spec.text()).splitlines())) <= WIDTH


@pytest.mark.parametrize("seed", seeds(10))
def test_a_product_with_units_keeps_its_revision_and_verdicts(seed):
    writing = Writing(Product(seed), seed)
    text = disarrayed(Random(seed), writing.files["p.rules"])
    before, after = (load(writing.files | {"p.rules": t}) for t in (text, formatted(text)))
    assert after.revision == before.revision
    for values in writing.applications:
        assert after.select(values).counts == before.select(values).counts


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: str(path.relative_to(ROOT)))
def test_a_shipped_file_is_formatted_and_survives_disarray(path):
    assert reformat(str(path)).line is None, f"Run `configurator fmt {path.relative_to(ROOT)}`."
    formatted(disarrayed(Random(0), path.read_text("utf-8")))


def test_the_files_of_a_release_keep_their_revisions(tmp_path):
    def revision(path):
        try:
            return configurator.load(path).revision
        except LoadError as error:  # a file to be included, or one that is stored for its faults
            return [problem.code for problem in error.errors]

    paths = sorted(shutil.copytree(STORED, tmp_path / "files").rglob("*.rules"))
    before = list(map(revision, paths))
    results = [reformat(str(path)) for path in paths if said(Files().read_text(str(path)))]
    for result in results:
        result.save()
    assert list(map(revision, paths)) == before
    assert sum(bool(result.line) for result in results) >= 4
    assert sum(isinstance(each, str) for each in before) >= 15


def test_every_prefix_of_a_statement_is_formatted_or_refused():
    for statement in STATEMENTS.values():
        for prefix in (statement[:end] for end in range(len(statement))):
            if said(prefix) is None:
                with pytest.raises(LoadError):
                    format_text(prefix, "a.rules")
            else:
                assert said(format_text(prefix, "a.rules")) == said(prefix)
