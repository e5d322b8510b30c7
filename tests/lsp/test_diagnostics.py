"""Errors, notices and findings as an author types, and their quick fixes."""

import json
import subprocess
import sys

import pytest
from lsprotocol import types

from configurator.diagnostics.errors import LoadError
from tests.language.fixtures import FILES, errors_of, load
from tests.language.mistakes import MISTAKES, OTHER_FILES
from tests.lsp.editor import covered
from tests.lsp.hoist import CATALOG, DUTY, MAIN, MOTORS, OPTIONS

pytestmark = pytest.mark.asyncio(loop_scope="module")
H, SHARED = "hoist.rules", "shared/duty.rules"


async def test_an_error_comes_and_goes_with_the_unsaved_text(editor):
    editor.type(H)
    await editor.diagnostics(H)
    editor.type(H, MAIN.replace("load * gravity", "lod * gravity"))
    (error,) = await editor.diagnostics(H, "unknown-name")
    assert error.message == "Nothing is named `lod`.\nDid you mean `load`?"
    assert error.severity == types.DiagnosticSeverity.Error
    assert covered(editor.text(H), error.range) == "lod"
    editor.type(H, MAIN)
    await editor.diagnostics(H)


@pytest.mark.parametrize(
    "text",
    [
        MAIN + 'rule a "20 °C, 5 µm, 🏗🏗": wrong > 1\n',
        MAIN.replace("\n", "\r\n") + 'rule a "🏗": wrong > 1\r\n',
        MAIN.replace("\n", "\r") + "rule a: wrong > 1",
        MAIN.replace("\n", "\r\r\n") + "rule a: wrong > 1",
        MAIN + "# Word ends a line\vrule a:\u2028  wrong > 1\n",
        "\f\n" + MAIN + "rule a:\twrong > 1\n",
        "\ufeffrule a: wrong > 1\n" + MAIN,
        f"```rules\n{MAIN}rule a: wrong > 1\n```\n",
        MAIN + 'warn a: "🏗 é\u0301 {wrong}"\n',
    ],
    ids=range(9),
)
async def test_the_range_is_the_word_whatever_stands_before_it(editor, text):
    editor.type(H, text)
    (error,) = await editor.diagnostics(H, "unknown-name")
    assert covered(text, error.range) == "wrong"


async def test_each_side_of_a_mismatch_is_pointed_at(editor):
    editor.type(H, MAIN + "rule a: load > lift\n")
    (error,) = await editor.diagnostics(H, "unit-mismatch")
    sides = [(editor.shown(each.location)[2], each.message) for each in error.related_information]
    assert sides == [("load", "mass (kg)"), ("lift", "length (m)")]


async def test_the_findings_are_those_of_check(editor):
    text = MAIN + "input idle: mm = 1\n"
    text += "rule a: hook.mass > 0 kg\nrule b: round(load / 1 kg, 2) > 5\n"
    editor.save(H, text)
    editor.type(H)
    shown = await editor.diagnostics(H, "unused-input", "never-fails", "round-step")
    command = [sys.executable, "-m", "configurator", "check", H, "--format", "json"]
    printed = subprocess.run(command, cwd=editor.folder, capture_output=True, check=False).stdout
    assert [
        (each.code, each.range.start.line + 1, each.range.start.character + 1, each.message)
        for each in shown
    ] == [
        (each["code"], each["line"], each["column"], f"{each['message']}\n{each['help']}")
        for each in json.loads(printed)["findings"]
    ]


async def test_what_is_allowed_is_never_shown(editor):
    allowed = "# allow round-step: meant\nrule b: round(load / 1 kg, 2) > 5\ninput idle: mm = 1\n"
    editor.type(H, MAIN + allowed)
    await editor.diagnostics(H, "unused-input")
    own = [sent for sent in editor.client.published if sent.uri == editor.uri(H)]
    assert {each.code for sent in own for each in sent.diagnostics} == {"unused-input"}


async def test_an_error_of_compiling_is_shown(editor):
    editor.type(H, MAIN.replace("{motor}-{hook.code}", "{hook.code}"))
    (error,) = await editor.diagnostics(H, "part-number-collision")
    assert error.severity == types.DiagnosticSeverity.Error


async def test_a_sheets_error_shows_there_and_at_its_statement_until_it_is_saved_right(editor):
    editor.type(H)
    await editor.diagnostics(H)
    editor.save("motors.csv", MOTORS.replace("55,10,", "55,ten,"))
    code = "bad-cell"
    (own,), (echo,) = (
        await editor.diagnostics("motors.csv", code),
        await editor.diagnostics(H, code),
    )
    assert own.range.start.line == 2
    assert covered(MAIN, echo.range) == '"motors.csv"'
    assert echo.message.startswith("motors.csv:3: Cell C3")
    assert editor.shown(echo.related_information[0].location)[:2] == ("motors.csv", 3)
    editor.save("motors.csv", MOTORS)
    await editor.diagnostics("motors.csv")
    await editor.diagnostics(H)


async def test_an_error_behind_a_catalog_shows_at_each_step_and_follows_its_statement(editor):
    editor.save("options.csv", OPTIONS.replace("1.5", "heavy"))
    editor.type(H)
    await editor.diagnostics("options.csv", "bad-cell")
    (step,) = await editor.diagnostics("parts.yaml", "bad-cell")
    assert covered(CATALOG, step.range) == "options.csv"
    editor.type(H, "\n\n" + MAIN)
    (echo,) = await editor.diagnostics(H, "bad-cell")
    assert covered(editor.text(H), echo.range) == '"parts.yaml"'


async def test_a_missing_sheet_is_found_once_it_is_there(editor):
    text = MAIN.replace("motors.csv", "drives.csv")
    for shifted in (text, "\n" + text):
        editor.type(H, shifted)
        (error,) = await editor.diagnostics(H, "missing-file")
        assert covered(shifted, error.range) == '"drives.csv"'
    editor.save("drives.csv", MOTORS)
    await editor.diagnostics(H)


async def test_an_open_catalog_is_read_unsaved_and_by_itself(editor):
    editor.type("parts.yaml", CATALOG.replace("[large, L, 3]", "[large, L, lots]"))
    (error,) = await editor.diagnostics("parts.yaml", "bad-cell")
    assert covered(editor.text("parts.yaml"), error.range) == "lots"
    editor.close("parts.yaml")
    await editor.diagnostics("parts.yaml")
    await editor.diagnostics(H)


async def test_an_included_file_is_checked_within_its_product(editor):
    editor.type(SHARED)  # it reads `load`, and has nothing to choose
    await editor.diagnostics(SHARED)
    editor.type(SHARED, DUTY.replace("{load}", "{lode}"))
    await editor.diagnostics(SHARED, "unknown-name")
    (echo,) = await editor.diagnostics(H, "unknown-name")
    assert covered(MAIN, echo.range) == '"shared/duty.rules"'


async def test_saving_an_included_file_refreshes_its_product(editor):
    editor.type(H)
    await editor.diagnostics(H)
    editor.save(SHARED, DUTY.replace("input duty", "input service"))
    (error,) = await editor.diagnostics(H, "unknown-name")
    assert covered(MAIN, error.range) == "duty"


async def test_what_holds_for_one_product_of_a_shared_file_names_that_product(editor):
    editor.save("winch.rules", 'include "shared/duty.rules"\nchoose size one of 1, 2\n')
    editor.type(SHARED)
    await editor.client.text_document_hover_async(types.HoverParams(**editor.at(SHARED, "h‸ot")))
    (error,) = await editor.diagnostics(SHARED, "unknown-name")
    assert error.message.endswith("This is as part of winch.rules.")


async def test_includes_in_a_circle_are_an_error(editor):
    editor.save("a.rules", 'include "b.rules"\nchoose size one of 1, 2\n')
    editor.type("b.rules", 'include "a.rules"\n')
    editor.save("b.rules", editor.text("b.rules"))
    await editor.diagnostics("b.rules", "include-cycle")


async def test_a_file_that_was_never_saved_is_checked(editor):
    editor.type("untitled:Untitled-1", "choose size one of 1, 2\nrule a: sise > 1\n")
    await editor.diagnostics("untitled:Untitled-1", "unknown-name")


async def fixes_of(editor, name, diagnostic):
    context = types.CodeActionContext([diagnostic])
    params = types.CodeActionParams(editor.document(name), diagnostic.range, context)
    return await editor.client.text_document_code_action_async(params)


@pytest.mark.parametrize(
    ("right", "wrong", "code"),
    [
        ("load * gravity", "laod * gravity", "unknown-name"),
        ("motor.max_ambient", "motor.max_ambent", "unknown-column"),
        ("from hooks", "from hoks", "unknown-table"),
        ('== "heavy"', '== "hevy"', "unknown-value"),
        ('= "steel"', '= "steal"', "bad-default"),
        ('"motors.csv"', '"motor.csv"', "missing-file"),
        ("shared/duty.rules", "shared/dutty.rules", "missing-file"),
        ("ceil(lift", "ciel(lift", "unknown-function"),
        ("outdoor: boolean", "outdoor: bool", "unknown-unit"),
        ("20 m/second", "20 m/secnod", "unknown-unit"),
        ("kN) optional", "kN) optinal", "syntax"),
        ("prefer low", "prefre low", "syntax"),
        ("{hook.code}", "{hook.cod}", "unknown-column"),
        ("by pull", "by pul", "unknown-name"),
        ('== "heavy"', "== heavy", "unknown-name"),
        ("motor.frame", "frame", "unknown-name"),
        ("moves.force", "moves.forse", "unknown-column"),
    ],
)
async def test_a_did_you_mean_is_a_fix(editor, right, wrong, code):
    editor.type(H, MAIN.replace(right, wrong))
    (error,) = await editor.diagnostics(H, code)
    (fix,) = await fixes_of(editor, H, error)
    assert (fix.kind, fix.is_preferred) == ("quickfix", True)
    editor.apply(fix.edit)
    assert editor.text(H) == MAIN


@pytest.mark.parametrize(
    ("code", "written", "ways"),
    [
        (
            "unsaid-angle",
            "let it: rpm = v / lift",
            ["let it: rpm = v / lift * 1 rev", "let it: rpm = v / lift * 1 rad"],
        ),
        (
            "unsaid-angle",
            "let it: rpm = v / lift +\n  v / r",
            [f"let it: rpm = (v / lift +\n  v / r) * 1 {unit}" for unit in ("rev", "rad")],
        ),
        (
            "unsaid-angle",
            "let it = sin(n)",
            ["let it = sin(n * 1 deg)", "let it = sin(n * 1 rad)"],
        ),
        (
            "circumference",
            "let it: rpm = v / (pi * r)",
            ["let it: rpm = v / (pi * r) * 1 rev", "let it: rpm = v / (pi * r) * 1 rad"],
        ),
        ("split-exponent", "let it = n^10/3", ["let it = n^(10/3)", "let it = n^10 / 3"]),
        ("round-step", "let it = round(n,2)", ["let it = round(n,0.01)", "let it = round(n,2.0)"]),
        (
            "decimal-comma",
            "let it = max(n, 2,5)",
            ["let it = max(n, 2.5)", "let it = max(n, 2, 5)"],
        ),
        ("unit-case", "let it = 5 ML/min", ["let it = 5 mL/min", "let it = 5 megalitres/min"]),
        ("name-in-unit", "let it = 5 N/r", ["let it = 5 N / r"]),
    ],
)
async def test_a_notices_other_spellings_are_fixes(editor, code, written, ways):
    inputs = 'input v: m/s = 1\ninput r: m = 1\ninput n: number = 1\nwarn all: "{v}{r}{n}{it}"\n'
    editor.type(H, f"{MAIN}{inputs}{written}\n")
    (notice,) = await editor.diagnostics(H, code)
    fixes, before = await fixes_of(editor, H, notice), editor.text(H)
    assert not any(fix.is_preferred for fix in fixes)
    for fix, way in zip(fixes, ways, strict=True):
        editor.type(H, before)
        editor.apply(fix.edit)
        assert editor.text(H) == f"{MAIN}{inputs}{way}\n"
        await editor.diagnostics(H)


@pytest.mark.parametrize(
    ("name", "right", "wrong", "code"),
    [
        ("parts.yaml", "    file:", "    fille:", "unknown-setting"),
        ("parts.yaml", "[M20, large]", "[M20, larg]", "unknown-key"),
        ("motors.csv", "10,cast", "10,Cast", "letter-case"),
    ],
)
async def test_a_slip_in_an_open_catalog_has_its_fix(editor, name, right, wrong, code):
    sound = editor.text(name)
    editor.type(H)
    editor.type(name, sound.replace(right, wrong))
    (slip,) = await editor.diagnostics(name, code)
    (fix,) = await fixes_of(editor, name, slip)
    editor.apply(fix.edit)
    assert editor.text(name) == sound


async def test_a_unit_in_a_title_has_its_other_spellings(editor):
    editor.save("tanks.csv", "Tank,Volume (ML)\nA,5\nB,9\n")
    editor.type(H, 'choose tank from "tanks.csv"\nprefer high tank.volume\n')
    editor.type("tanks.csv")
    (notice,) = await editor.diagnostics("tanks.csv", "unit-case")
    editor.apply((await fixes_of(editor, "tanks.csv", notice))[1].edit)
    assert editor.text("tanks.csv").startswith("Tank,Volume (megalitres)\n")
    await editor.diagnostics(H)


async def test_an_error_in_the_looks_shows_at_the_product(editor):
    editor.type(H)
    await editor.diagnostics(H)
    editor.save("hoist.looks.yaml", "help:\n  lode: The most.\n")
    await editor.diagnostics("hoist.looks.yaml", "unknown-name")
    (echo,) = await editor.diagnostics(H, "unknown-name")
    assert covered(MAIN, echo.range) == "product"


async def test_a_finding_in_every_row_is_cut_short_and_counted(editor):
    editor.save("fits.csv", "size\nS\n" + "".join(f"X{n}\n" for n in range(250)))
    editor.type(H, 'choose size one of "S"\nrule fits: listed("fits.csv", size: size)\n')
    await editor.diagnostics("fits.csv", *["unknown-key"] * 200, "too-many-errors")
    echo, _ = await editor.diagnostics(H, "unknown-key", "never-fails")
    assert echo.message.endswith("There are 249 more.")


async def test_a_product_is_checked_by_the_link_that_it_was_opened_by(editor):
    (editor.folder / "link").symlink_to(editor.folder, target_is_directory=True)
    editor.type(f"link/{SHARED}", DUTY + "let a = lod\n")
    await editor.diagnostics(f"link/{SHARED}", "unknown-name")


async def test_every_did_you_mean_of_the_language_has_a_fix_that_mends_it(editor):
    for name, text in {**FILES, **{n.replace("_", "."): t for n, t in OTHER_FILES.items()}}.items():
        editor.save(name, text)
    errors = {text: errors_of(text, **OTHER_FILES)[0] for text in MISTAKES.values()}
    slips = {text: e for text, e in errors.items() if "Did you mean" in e.help}
    assert len(slips) > 15
    for text, error in slips.items():
        editor.type("test.rules", f'{text}\ninclude "base.rules"\n')
        (shown,) = await editor.diagnostics("test.rules", error.code)
        fixes = await fixes_of(editor, "test.rules", shown)
        assert len(fixes) == 1, text
        editor.apply(fixes[0].edit)
        try:
            load(editor.text("test.rules"), **OTHER_FILES)
        except LoadError as left:
            assert error.message not in str(left), text
