"""Completion in a half-written line with another broken, parameters, and formatting."""

import pytest
from lsprotocol import types

from configurator.functions import BUILTINS
from configurator.language.syntax.layout import STATEMENTS
from tests.lsp.editor import CURSOR, applied, position_after
from tests.lsp.hoist import MAIN

pytestmark = pytest.mark.asyncio(loop_scope="module")
H = "hoist.rules"
BROKEN = MAIN + "rule broken motor.pull >= (\n"
MOTOR_COLUMNS = {"motor", "max_ambient", "pull", "frame", "price", "drum"}
HOOK_COLUMNS = {"name", "code", "mass"}
MOTORS = {"M5", "M10", "M20"}
EXAMPLE = 'example "x"\n    '


def typed(editor, line, above=BROKEN):
    before, _, after = line.partition(CURSOR)
    editor.type(H, above + before + after)
    return {"text_document": editor.document(H), "position": position_after(above + before)}


async def offered(editor, line, above=BROKEN):
    params = types.CompletionParams(**typed(editor, line, above))
    found = await editor.client.text_document_completion_async(params)
    return {item.label: item for item in found.items}


@pytest.mark.parametrize(
    ("line", "labels"),
    [
        ("", set(STATEMENTS)),
        ("inp", set(STATEMENTS)),
        ("rule a: motor.", MOTOR_COLUMNS),
        ("rule a: motor.pu‸ >= needed", MOTOR_COLUMNS),
        ("rule a motor.", MOTOR_COLUMNS),
        ('rule a "🏗 20 °C": max(1 kN,\n    # a remark\n    hook.', HOOK_COLUMNS),
        ("rule a: sum(extras.", {"name", "code", "mass", "price"}),
        ("rule a: rope.", {"name", "mass"}),
        ("let a = moves.", {"time", "force"}),
        ("let a = lookup(hooks.", HOOK_COLUMNS),
        ('let a = lookup("motors.csv".', MOTOR_COLUMNS),
        ("let a = lookup(hooks.mass, ", HOOK_COLUMNS),
        ("offer a: listed(pairs, motor: motor, h", {"motor", "hook"}),
        ("offer a: listed(", {"hooks", "ropes", "options", "pairs"}),
        ("choose a from ", {"hooks", "ropes", "options", "pairs"}),
        ("choose a up to 3 from ", {"hooks", "ropes", "options", "pairs"}),
        ("input a from ", {"hooks", "ropes", "options", "pairs"}),
        ("choose a from hooks key name, ", HOOK_COLUMNS),
        ("choose a ", {"from", "one of", "any", "up to"}),
        ('warn a: "It weighs {hook.‸}"', HOOK_COLUMNS),
        ('item "{extras.code}-{hook.', HOOK_COLUMNS),
        ('part_number "{', {"motor", "hook", "chain", "extras"}),
        ('rule a: motor == "', MOTORS),
        ('rule a: motor.frame != "c‸"', {"sheet", "cast"}),
        ('rule a: lift > 1 m and duty one of ("light", "', {"light", "heavy"}),
        ('rule a: extras has "', {"bag", "radio"}),
        ('rule a: rope == "', {"steel", "fibre"}),
        ('offer a: listed(pairs, hook: "', {"small", "large"}),
        ('input a from ropes = "', {"steel", "fibre"}),
        ('input a: one of "x", "y" = "', {"x", "y"}),
        (EXAMPLE + 'given motor = "', MOTORS),
        (EXAMPLE + "given load = 5 kg, duty = ", {'"light"', '"heavy"'}),
        (EXAMPLE + "given outdoor = ", {"true", "false"}),
        (EXAMPLE + "given extras.", {"bag", "radio"}),
        (EXAMPLE, {"given", "expect"}),
        (EXAMPLE + "expect warning ", {"hot", "tall"}),
        ("derive ", {"motor", "hook", "chain", "extras"}),
        ("report needed, ", {"weight", "needed", "spare", "effort", "extra_mass", "bill", "price"}),
        ("prefer ", {"low", "high"}),
        ('catalog "', {"parts.yaml", "motors.csv", "options.csv", "shared/"}),
        ('include "shared/', {"duty.rules"}),
        ("input ", set()),
        ("# motor.", set()),
        ("rule a: lift > 1 m # motor.", set()),
        ('rule a "The motor.', set()),
        ("rule a: lift > 1", set()),
        ("rule a: lift > 1.", set()),
    ],
)
async def test_just_what_can_stand_there_is_offered(editor, line, labels):
    assert set(await offered(editor, line)) == labels


@pytest.mark.parametrize(
    ("line", "some", "none"),
    [
        ("rule a: ", "load ambient motor needed margin price pi not if sum", "pull hooks rule mm"),
        ("rule a: lift > 2 m a", "and or implies hint", "load"),
        ("rule a: motor == ", '"M5" hook', "M5"),
        ("let a(width: mm, b: s) = 2 * w", "width b load", "a"),
        ('rule a: true\n    hint "Take {', "load motor", "hint"),
        ("input a: mm ", "optional fixed from above when", "load"),
        ("input a: mm when ", "outdoor", "optional"),
        (EXAMPLE + "given ", "load ambient motor", "needed"),
        (EXAMPLE + "expect ", "needed best rejected", "load"),
        (EXAMPLE + 'expect rejected "x" by heat, ', "pull chain", "load"),
        ("input a: ", "mm kg rpm number boolean", "load"),
        ("rule a: lift >= 5 ", "m mm ft in", "kg rpm kN"),
        ("rule a: lift >= -5 m", "m mm", "mA min"),
        ("rule a: 5 ‸ <= motor.pull", "kN lbf", "m kg"),
        ("rule a: needed * lift / 2 > 5 ", "N.m lbf.ft", "kN m"),
        ("rule a: lift + 5 ", "m mm", "kg"),
        ("rule a: ambient < 40 °", "°C °F K", "m deg"),
        ("rule a: lift within 5 ", "m %", "kg"),
        ("rule a: lift within 5% of 3 ", "m", "kg"),
        ("rule a: wind one of (1 m/s, 2 ", "m/s mph fpm", "m"),
        ("let a = max(load, 5 ", "kg lb", "m"),
        ("let a = margin(5 ", "kN", "m"),
        ("let a = sin(30 ", "deg rad", "m %"),
        ("let a = interpolate(lift, 1 m: 2 kg, 2 ", "m", "kg"),
        ("let a = interpolate(lift, 1 m: 2 kg, 2 m: 3 ", "kg", "m"),
        ("let a = lookup(hooks.code, mass: at least 2 ", "kg", "m"),
        ("let a: kW = if outdoor then 2 ", "kW hp", "m"),
        ("let a = if outdoor then 2 kW else 3 ", "kW hp", "m"),
        ("let a: ‸ = weight * lift", "N.m J", "m number"),
        ("let a(x: rpm) = x * 2 > 5 ", "rpm rps", "m Hz"),
        ("input a: psi optional above 0 ", "psi bar", "m"),
        ("input a: list of (t: s, f: kN from 1 ", "kN", "s"),
        ("choose a from 1 mm to 9 mm step 1 ", "mm in", "kg"),
        ("derive chain = 2 ", "m", "kg"),
        ('item "x" at 5 ', "USD", "kg"),
        (EXAMPLE + "given load = 5 k", "kg lb", "kN"),
        (EXAMPLE + "expect needed = 5 ", "kN lbf", "kg"),
        (EXAMPLE + "expect needed = 5 kN within 1 ", "%", "kN"),
    ],
)
async def test_what_suits_the_place_is_offered(editor, line, some, none):
    labels = set(await offered(editor, line))
    assert set(some.split()) <= labels
    assert not set(none.split()) & labels


@pytest.mark.parametrize(
    ("line", "label", "becomes"),
    [
        ('rule a "🏗": motor.max_a‸ > 1', "max_ambient", 'rule a "🏗": motor.max_ambient > 1'),
        ('rule a: motor == "M', "M10", 'rule a: motor == "M10"'),
        ('rule a: motor == "‸" or true', "M10", 'rule a: motor == "M10" or true'),
        ("rule a: needed * lift > 5 lbf.", "lbf.ft", "rule a: needed * lift > 5 lbf.ft"),
        (EXAMPLE + "given load = 5 l", "lb", EXAMPLE + "given load = 5 lb"),
        ('include "shared/d‸"', "duty.rules", 'include "shared/duty.rules"'),
        ("let a = mar", "margin", "let a = margin(${1:value}, ${2:share})"),
        ("let a = ce", "ceil", "let a = ceil(${1:x}, ${2:step})"),
        ("let a = su", "sum", "let a = sum(${1:VALUE})"),
        ("let a = ce‸(lift)", "ceil", "let a = ceil(lift)"),
    ],
)
async def test_a_candidate_replaces_what_was_typed_of_it(editor, line, label, becomes):
    item = (await offered(editor, line))[label]
    assert applied(editor.text(H), [item.text_edit]) == BROKEN + becomes


async def test_every_function_is_offered_with_its_parameters(editor):
    items = await offered(editor, "let a = ")
    assert all(items[name].detail == each.usage for name, each in BUILTINS.items())
    assert items["margin"].detail == "margin(value: kN, share: number)"
    assert (items["load"].detail, items["load"].documentation) == (
        "Input: mass (kg)",
        "Safe working load",
    )


async def test_columns_are_offered_while_their_own_choice_is_broken(editor):
    above = MAIN.replace('"motors.csv" "Motor"', '"motors.csv" "Mot')
    assert set(await offered(editor, "rule a: motor.", above)) == MOTOR_COLUMNS


async def test_columns_are_offered_while_the_catalog_statement_is_broken(editor):
    await offered(editor, "", MAIN)
    above = MAIN.replace('catalog "parts.yaml"', 'catalog "par')
    assert set(await offered(editor, "rule a: hook.", above)) == HOOK_COLUMNS


async def test_a_long_list_of_keys_narrows_as_they_are_typed(editor):
    editor.save("long.csv", "key,size\n" + "".join(f"K{n:04},1\n" for n in range(3000)))
    above = 'choose part from "long.csv"\n'
    params = types.CompletionParams(**typed(editor, 'rule a: part == "k299', above))
    found = await editor.client.text_document_completion_async(params)
    assert found.is_incomplete
    assert [item.label for item in found.items] == [f"K299{n}" for n in range(10)]


@pytest.mark.parametrize(
    ("line", "label", "active"),
    [
        ("let a = ceil(", "ceil(x, step)", "x"),
        ("let a = ceil(max(1, 2), (3 + ", "ceil(x, step)", "step"),
        ("let a = min(1, 2, 3, ", "min(a, b, …)", "b"),
        ("let a = margin(weight,\n    ", "margin(value: kN, share: number)", "share: number"),
    ],
)
async def test_the_parameter_in_hand_is_marked(editor, line, label, active):
    params = types.SignatureHelpParams(**typed(editor, line))
    help = await editor.client.text_document_signature_help_async(params)
    (signature,) = help.signatures
    assert signature.label == label
    assert label[slice(*signature.parameters[help.active_parameter].label)] == active


@pytest.mark.parametrize(
    ("text", "laid_out"),
    [
        ('let   a="🏗"  # why\r\nlet b=1+2', 'let a = "🏗"  # why\r\nlet b = 1 + 2\r\n'),
        ("let a = 1\n", "let a = 1\n"),
        ("let   a=(\n", "let   a=(\n"),
    ],
)
async def test_the_formatter_lays_out_a_text_that_parses(editor, text, laid_out):
    editor.type(H, text)
    params = types.DocumentFormattingParams(editor.document(H), types.FormattingOptions(4, True))
    assert applied(text, await editor.client.text_document_formatting_async(params)) == laid_out
