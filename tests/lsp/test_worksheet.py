"""An example's figures beside the statements, and its lenses. The figures are worked by hand."""

import asyncio

import pytest
from lsprotocol import types

from tests.lsp.editor import covered, lines_of
from tests.lsp.hoist import MAIN, MOTORS

pytestmark = pytest.mark.asyncio(loop_scope="module")
H, SHARED = "hoist.rules", "shared/duty.rules"


async def hints(editor, name=H, lines=(0, 999)):
    """Each hint, by the first two words of its line."""
    where = types.Range(*(types.Position(line, 0) for line in lines))
    params = types.InlayHintParams(editor.document(name), where)
    found = await editor.client.text_document_inlay_hint_async(params)
    rows = lines_of(editor.text(name))
    return {" ".join(rows[h.position.line].split()[:3]).split(":")[0]: h.label for h in found}


async def lenses(editor):
    params = types.CodeLensParams(editor.document(H))
    return [lens.command for lens in await editor.client.text_document_code_lens_async(params)]


async def click(editor, command):
    params = types.ExecuteCommandParams(command.command, command.arguments)
    return await editor.client.workspace_execute_command_async(params)


async def test_the_first_example_is_worked_through(editor):
    editor.type(H)
    # 400 kg weighs 3.923 kN, and a quarter more is 4.903 kN. The chain is derived, which leaves
    # 3 motors by 4 sets of extras. Large hook, rope and twice both extras are 3 + 2 + 8 = 13 kg.
    assert await hints(editor) == {
        "derive chain =": "= 3 m for M5-S-3",
        "let weight": "= 3.923 kN",
        "let needed": "= 4.903 kN",
        "let spare": "= 0.09668 kN for M5-S-3",
        "let effort": "needs moves",
        "let extra_mass": "has no members",
        'rule pull "Pulling': "rejects 0 of 12",
        "rule gusts": "skipped: needs wind",
        "rule heat": "rejects 0 of 12",
        "rule work": "skipped: needs moves",
        "rule carried": "rejects 2 of 12",
        "rule starts when": "rejects 0 of 12",
        'example "A light': "passes",
        'example "A heavy': "passes",
    }


async def test_a_lens_chooses_another_example_which_stays_chosen(editor):
    editor.type(H)
    commands = await lenses(editor)
    run = "Run example (passes)"
    assert [each.title for each in commands] == [run, "Values shown", run, "Show its values"]
    editor.client.refreshes.clear()
    await click(editor, commands[3])
    editor.type(
        H, MAIN.replace('example "A light', 'example "New"\n  expect error load\nexample "A light')
    )
    # 1000 kg needs 12.26 kN, which only the M20 has.
    shown = await hints(editor)
    assert shown["let needed"] == "= 12.26 kN"
    assert shown["let spare"] == "= 7.742 kN for M20-L-3-B"
    assert shown["let effort"] == "= 6 kN.s and 4 kN.s"
    assert shown["let extra_mass"] == "= 3 kg (bag) for M20-L-3-B"
    assert shown['rule pull "Pulling'] == "rejects 2 of 3"
    assert (await lenses(editor))[-1].title == "Values shown"
    assert types.WORKSPACE_INLAY_HINT_REFRESH in editor.client.refreshes


async def test_the_figures_follow_an_edit_and_a_saved_sheet(editor):
    editor.type(H, MAIN.replace("25%", "50%"))
    assert (await hints(editor))[
        'rule pull "Pulling'
    ] == "rejects 4 of 12"  # 5.88 kN is beyond the M5
    editor.client.refreshes.clear()
    editor.save("motors.csv", MOTORS.replace("55,10,", "55,,"))
    async with asyncio.timeout(30):
        while not editor.client.refreshes:
            await asyncio.sleep(0.01)
    await editor.diagnostics(H, "example-fails", "example-fails", "example-fails", "empty-cell")
    assert (await hints(editor))['rule pull "Pulling'] == "rejects 4 of 12, unknown for 4"


async def test_a_failing_example_says_why(editor):
    editor.type(H, MAIN.replace('best "M5-S-3"', 'best "M10-L-3"'))
    (failure,) = await editor.diagnostics(H, "example-fails")
    assert covered(editor.text(H), failure.range) == 'best "M10-L-3"'
    assert (await hints(editor))['example "A light'] == "fails"
    command = (await lenses(editor))[0]
    assert command.title == "Run example (fails)"
    assert (await click(editor, command))["passed"] is False
    assert editor.client.messages[-1].message == (
        '"A light load" fails. Expected best "M10-L-3", but best is "M5-S-3"; "M10-L-3" is valid.'
    )


async def test_a_product_with_an_error_shows_no_figures_and_keeps_its_lenses(editor):
    editor.type(H)
    await hints(editor)
    editor.type(H, MAIN + "let\n")
    assert await hints(editor) == {}
    commands = await lenses(editor)
    assert [each.title for each in commands] == ["Run example"] * 2
    assert await click(editor, commands[0]) is None
    assert "cannot run" in editor.client.messages[-1].message


async def test_an_included_file_shows_its_products_figures_in_the_range_asked_for(editor):
    more = "let hotter: °F = ambient + 10 delta_degC  # 🌡\nlet mode = duty\n"
    more += "let cold = ambient < 0 °C\n"
    editor.type(SHARED, editor.text(SHARED) + more)
    assert list((await hints(editor, SHARED)).values()) == ["= 86 °F", '= "light"', "= false"]
    assert list((await hints(editor, SHARED, (4, 4))).values()) == ['= "light"']


async def test_a_value_for_each_member_that_no_total_reads(editor):
    editor.save("cards.csv", "card,kind\nA,input\nB,TBD\nC,output\n")
    text = 'input steps: list of (kind: text)\nchoose cards any from "cards.csv"\n'
    text += 'let idle = steps.kind == "idle"\nlet reads = cards.kind == "input"\n'
    editor.type(H, text + 'example "a"\n given steps = "idle; run", cards = "A+B"\n expect none')
    shown = await hints(editor)
    assert shown["let idle ="] == "= true and false"
    assert shown["let reads ="] == "= true (A) and unknown (B) for A+B"
