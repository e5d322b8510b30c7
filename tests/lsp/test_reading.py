"""Hover, definitions, references, renaming and the outline."""

import re

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.lsp.editor import applied, covered
from tests.lsp.hoist import DUTY, MAIN, MOTORS

pytestmark = pytest.mark.asyncio(loop_scope="module")
H, SHARED = "hoist.rules", "shared/duty.rules"
WINCH = 'include "shared/duty.rules"\ninput load: kg\nchoose size one of 1, 2\n'


async def hover(editor, words):
    found = await editor.client.text_document_hover_async(types.HoverParams(**editor.at(H, words)))
    return found and found.contents.value


async def test_a_name_has_its_label_unit_and_definition(editor):
    assert await hover(editor, "margin(wei‸ght") == (
        '**Weight**\n\nValue: force (kN)\n\n```rules\nlet weight: kN "Weight" = load * gravity\n```'
    )


async def test_a_column_has_its_file_range_and_empty_cells(editor):
    editor.type(H, MAIN + "rule small: motor.drum < 72 mm\n")
    assert await hover(editor, "motor.dr‸um") == (
        "**drum**\n\nColumn of `motors`: length (mm)  \n3 rows in `motors.csv`  \n"
        "Values: 70 mm to 74 mm  \n1 empty cell: F3"
    )


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (">= amb‸ient", ["Ambient 🌡 temperature", "(°C)", "`shared/duty.rules`, line 1"]),
        ("motor.max_‸ambient", ["40 °C to 60 °C", "No empty cells"]),
        ("motor.fr‸ame", ["`sheet` and `cast`"]),
        ("rope.m‸ass", ["2 rows in `parts.yaml`", "1 kg to 2 kg"]),
        ("{mot‸or}-", ["**Motor**", "3 options, `M5`, `M10` and `M20`"]),
        ("derive ch‸ain", ["10 steps, 1 m to 10 m"]),
        ("sum(eff‸ort)", ["for each member of `moves`"]),
        ("moves.ti‸me", ["**Duration**", "time (s)"]),
        ("= val‸ue * (1", ["Parameter of `margin`: force (kN)"]),
        ("= mar‸gin(", ["With a margin", "Function: force (kN)"]),
        ("ce‸il(", ["ceil(x, step)", "at or above"]),
        ("listed(pai‸rs", ["3 rows in `parts.yaml`", "`motor` and `hook`"]),
        ("by pu‸ll", ["Pulling force", "motor.pull >= needed"]),
        ("low pri‸ce", ["(USD)"]),
        ("* grav‸ity", ["9.80665 m/s^2"]),
        ("4.903 k‸N", ["1 kN = 1000 N"]),
        ("der‸ive", ["derive stroke"]),
    ],
)
async def test_every_kind_of_word_is_described(editor, words, said):
    text = await hover(editor, words)
    assert [each for each in said if each not in text] == []


async def test_hover_works_in_a_broken_line_and_says_nothing_of_a_text(editor):
    editor.type(H, MAIN + "rule a motor.price <= (weight\n")
    assert "300 USD to 900 USD" in await hover(editor, "a motor.pri‸ce")
    assert "**Weight**" in await hover(editor, "<= (wei‸ght")
    assert await hover(editor, "working lo‸ad") is None


async def test_a_label_stays_text(editor):
    editor.type(H, MAIN + 'let a "![x](http://localhost/a.png) <b> ```" = 1\n')
    text = await hover(editor, "let ‸a ")
    assert text.startswith(r"**!\[x\](http:\//localhost/a.png) \<b\> \`\`\`**")
    assert text.endswith("\n````")


@pytest.mark.parametrize(
    ("words", "place"),
    [
        ("margin(wei‸ght", (H, 18, "weight")),
        ("margin(weight‸", (H, 18, "weight")),
        ("lacks {need‸ed", (H, 20, "needed")),
        ("(1 + sh‸are)", (H, 19, "share")),
        ("moves.for‸ce", (H, 10, "force")),
        ("by pu‸ll", (H, 27, "pull")),
        ("given lo‸ad", (H, 5, "load")),
        (">= amb‸ient", (SHARED, 1, "ambient")),
        ('"shared/du‸ty', (SHARED, 1, DUTY.splitlines()[0])),
        ('"par‸ts.yaml', ("parts.yaml", 1, "tables:")),
        ("from hoo‸ks", ("parts.yaml", 2, "hooks")),
        ("from opt‸ions", ("parts.yaml", 12, "options")),
        ('"mot‸ors.csv', ("motors.csv", 1, MOTORS.splitlines()[0])),
        ("motor.pu‸ll", ("motors.csv", 1, "Pull (kN)")),
        ("motor.max_‸ambient", ("motors.csv", 1, '"Max ambient (°C)"')),
        ("extras.ma‸ss", ("options.csv", 1, "mass (kg)")),
        ("{hook.co‸de}", ("parts.yaml", 3, "code")),
        ("motor, ho‸ok: hook", ("parts.yaml", 15, "hook")),
        ("hook: ho‸ok)", (H, 13, "hook")),
    ],
)
async def test_a_definition_is_reached(editor, words, place):
    params = types.DefinitionParams(**editor.at(H, words))
    assert editor.shown(await editor.client.text_document_definition_async(params)) == place


async def test_a_column_is_reached_under_a_title_and_among_semicolons(editor):
    editor.save("eu.csv", "Preisliste 2026;;\n\nTyp;Größe, außen (mm);Preis\nA;1,5;3\nB;2,5;4\n")
    editor.type(H, 'choose part from "eu.csv"\nprefer low part.preis\n')
    params = types.DefinitionParams(**editor.at(H, "part.pr‸eis"))
    found = await editor.client.text_document_definition_async(params)
    assert editor.shown(found) == ("eu.csv", 3, "Preis")


@pytest.mark.parametrize(
    ("words", "declaration", "lines"),
    [
        ("input lo‸ad", True, [5, 18, 25, 25, 43, 48, (SHARED, 3)]),
        ("input lo‸ad", False, [18, 25, 25, 43, 48, (SHARED, 3)]),
        ("motor.pu‸ll", True, [21, 27, 28, 31]),
        ("rule pu‸ll", True, [27, 49]),
    ],
)
async def test_references_are_found(editor, words, declaration, lines):
    params = types.ReferenceParams(types.ReferenceContext(declaration), **editor.at(H, words))
    found = await editor.client.text_document_references_async(params)
    places = [editor.shown(each)[:2] for each in found]
    assert places == [line if isinstance(line, tuple) else (H, line) for line in lines]


async def rename(editor, words, name, file=H):
    params = types.RenameParams(new_name=name, **editor.at(file, words))
    editor.apply(await editor.client.text_document_rename_async(params))


async def test_a_name_is_renamed_in_includes_templates_and_examples(editor):
    await rename(editor, "input lo‸ad", "payload")
    assert editor.text(H) == re.sub(r'\bload\b(?!")', "payload", MAIN)
    assert editor.text(SHARED) == DUTY.replace("{load}", "{payload}")
    await editor.diagnostics(H)


@pytest.mark.parametrize(
    ("words", "kept"),
    [
        ("choose mot‸or", r"\bmotor\b(?!:)"),  # but for the column of `pairs`
        ("choose ext‸ras", r"\bextras\b"),
        ("derive cha‸in", r"\bchain\b(?! bag)"),
        ("rule pu‸ll", r"(?<=rule )pull|(?<=by )pull"),
        ("= val‸ue *", r"\bvalue\b"),
        ("let mar‸gin", r"margin(?=\()"),
        ("moves.ti‸me", r"\btime\b"),
    ],
)
async def test_just_the_words_for_one_thing_are_renamed(editor, words, kept):
    await rename(editor, words, "größe")
    assert editor.text(H) == re.sub(kept, "größe", MAIN)
    await editor.diagnostics(H)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
async def test_a_word_is_found_in_a_closed_file_from_windows(editor, encoding):
    text = 'warn hot: "20 °C and {load}"\r\ninput duty: text = "{load}"\r\n'
    editor.save(SHARED, text.encode(encoding))
    params = types.RenameParams(new_name="mass", **editor.at(H, "input lo‸ad"))
    edit = await editor.client.text_document_rename_async(params)
    assert applied(text, edit.changes[editor.uri(SHARED)]) == text.replace("load", "mass", 1)


async def test_a_rename_reaches_the_looks(editor):
    looks = """\
groups:
  - {title: load, inputs: [lift, "load"]}
help: {load: The load., motor: The motor.}
choices:
  motor: {description: frame}
part: {description: [motor.frame]}
figures:
  motor.pull: Pull
"""
    editor.save("hoist.looks.yaml", looks)
    await rename(editor, "input lo‸ad", "mass")
    await rename(editor, "choose mot‸or", "drive")
    looks = re.sub(r'load(?=[":])', "mass", re.sub(r"motor(?![.]})", "drive", looks))
    assert editor.text("hoist.looks.yaml") == looks
    await editor.diagnostics(H)


async def test_a_rename_reaches_the_other_products_of_a_shared_file(editor):
    editor.save("winch.rules", WINCH)
    editor.save("alone.rules", "input load: kg\nchoose size one of 1, 2\n")
    await rename(editor, "input lo‸ad", "payload")
    assert editor.text("winch.rules") == WINCH.replace("load", "payload")
    assert "alone.rules" not in editor.texts


@pytest.mark.parametrize(
    ("words", "name", "more", "why"),
    [
        ("input lo‸ad", "lift", "", "already taken"),
        ("input lo‸ad", "if", "", "would be a mistake"),
        ("input lo‸ad", "safe load", "", "cannot be a name"),
        ("let wei‸ght", "share", "let f(share: kN) = share + weight\n", "already means"),
        ("let spa‸re", "pi", "let turn = 2 * pi\n", "already means"),
        ("input lo‸ad", "size", "", "already taken"),  # in the other product
        ("input lo‸ad", "payload", "rule a load > 1 kg\n", "Mend it first"),
        ("input lo‸ad", "payload", 'warn a: "{load +}"\n', "Mend it first"),
        ("motor.pu‸ll", "force", "", "from its title"),
        ("ce‸il", "up", "", "No statement"),
    ],
)
async def test_a_rename_that_would_change_a_meaning_is_refused(editor, words, name, more, why):
    editor.save("winch.rules", WINCH)
    editor.type(H, MAIN + more)
    with pytest.raises(JsonRpcException, match=why):
        await rename(editor, words, name)


async def test_a_rename_is_prepared_or_refused_before_a_name_is_asked_for(editor):
    prepare = editor.client.text_document_prepare_rename_async
    assert (
        covered(MAIN, await prepare(types.PrepareRenameParams(**editor.at(H, "{li‸ft}")))) == "lift"
    )
    with pytest.raises(JsonRpcException, match="from its catalog"):
        await prepare(types.PrepareRenameParams(**editor.at(H, "from hoo‸ks")))


async def test_the_outline_has_every_statement_even_a_broken_one(editor):
    text = 'input moves: list of (time: s) "Moves"\nrule a:\n  1 > # why\n'
    text += 'let f(x: m) = x\nexample ""\n'
    editor.type(H, text)
    params = types.DocumentSymbolParams(editor.document(H))
    found = await editor.client.text_document_document_symbol_async(params)
    assert [(s.name, s.detail, s.kind.name, [c.name for c in s.children]) for s in found] == [
        ("moves", "Moves", "Property", ["time"]),
        ("a", "rule", "Boolean", []),
        ("f", "let", "Function", ["x"]),
        ("example", "example", "Method", []),
    ]
    assert covered(text, found[1].range) == "rule a:\n  1 >"
    assert covered(text, found[1].selection_range) == "a"
