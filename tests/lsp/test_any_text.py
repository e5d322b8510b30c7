"""No text crashes the server. A fault would fail its request, or show as `internal-error`."""

import asyncio
import os
import shutil

import pytest
from lsprotocol import types

from configurator.support.resources import RULES
from tests.language.fixtures import FILES
from tests.language.mistakes import MISTAKES, OTHER_FILES
from tests.lsp.editor import position_after
from tests.lsp.hoist import MAIN

pytestmark = pytest.mark.asyncio(loop_scope="module")
# Every prefix takes minutes, so .ci/run asks for that once.
STRIDE = 1 if os.environ.get("CONFIGURATOR_EVERY_PREFIX") else 151
SHIPPED = sorted(path.relative_to(RULES).as_posix() for path in RULES.rglob("*.rules"))
ODD = [
    *("", "\n", "\ufeff", "\x00", "\ud83c", '"', "{", "{x}", "(" * 500, "let a = " + "1+" * 3000),
    *(
        "let a = " + "(" * 300 + "1",
        "let a(",
        "let a() = a(",
        ")",
        ".",
        "1 ",
        "let 1 ",
        "input a: (",
    ),
    *("include", 'include ""', 'include "\x01"', 'include "."', 'catalog "hoist.rules"'),
    *('choose a from "', "x\n" * 60, "rule a: " + "é" * 100_000, 'example "" given = ', "price 1 "),
]


async def feed(editor, name, text, cursor=None, everything=False):
    """Waits for the check of a text, by asking about it."""
    editor.type(name, text)
    client, document = editor.client, editor.document(name)
    before = text[:cursor].encode(errors="replace").decode()
    at = {"text_document": document, "position": position_after(before)}
    asked = [client.text_document_completion_async(types.CompletionParams(**at))]
    if everything:
        whole = types.Range(types.Position(0, 0), types.Position(9999, 0))
        asked += [
            client.text_document_hover_async(types.HoverParams(**at)),
            client.text_document_signature_help_async(types.SignatureHelpParams(**at)),
            client.text_document_definition_async(types.DefinitionParams(**at)),
            client.text_document_references_async(
                types.ReferenceParams(types.ReferenceContext(True), **at)
            ),
            client.text_document_document_symbol_async(types.DocumentSymbolParams(document)),
            client.text_document_code_action_async(
                types.CodeActionParams(document, whole, types.CodeActionContext([]))
            ),
            client.text_document_inlay_hint_async(types.InlayHintParams(document, whole)),
            client.text_document_formatting_async(
                types.DocumentFormattingParams(document, types.FormattingOptions(4, True))
            ),
            client.text_document_code_lens_async(types.CodeLensParams(document)),
        ]
    await asyncio.gather(*asked)
    sent = client.published
    assert (editor.uri(name), editor.versions[name]) in [(each.uri, each.version) for each in sent]
    assert "internal-error" not in [d.code for each in sent for d in each.diagnostics], text
    sent.clear()


@pytest.mark.parametrize("name", SHIPPED)
async def test_the_prefixes_of_a_shipped_file(editor, name):
    shutil.copytree(RULES, editor.folder / "rules")
    shutil.copytree(RULES.parent / "catalogs", editor.folder / "catalogs")
    text = editor.text(f"rules/{name}")
    for length in range(0, len(text) + 1, STRIDE):
        everything = length % max(50, 5 * STRIDE) == 0
        await feed(editor, f"rules/{name}", text[:length], everything=everything)


async def test_the_prefixes_of_a_product_with_every_statement(editor):
    for length in range(0, len(MAIN) + 1, 7 if STRIDE == 1 else 61):
        await feed(editor, "hoist.rules", MAIN[:length], everything=True)
        await feed(editor, "hoist.rules", MAIN[:length] + MAIN[length + 1 :], cursor=length)


async def test_every_mistake_that_has_a_message(editor):
    for name, text in {**FILES, **{n.replace("_", "."): t for n, t in OTHER_FILES.items()}}.items():
        editor.save(name, text)
    for text in list(MISTAKES.values())[:: min(STRIDE, 4)]:
        await feed(editor, "test.rules", f'include "base.rules"\n{text}', everything=True)


@pytest.mark.parametrize("text", ODD, ids=range(len(ODD)))
async def test_an_odd_text(editor, text):
    await feed(editor, "hoist.rules", text, everything=True)
