"""Starting and ending the server, other editors than the usual one, and its page of the manual."""

import re
import subprocess
import sys

import pytest
from lsprotocol import types

from configurator.cli.commands import lsp
from tests.cli.running import run
from tests.lsp.editor import Editor, lines_of, server, start
from tests.units.pages import page

in_the_loop = pytest.mark.asyncio(loop_scope="module")


def test_without_its_extra_it_says_what_to_install(monkeypatch):
    monkeypatch.setattr(lsp, "find_spec", lambda name: None)
    done = run("lsp")
    assert (done.status, done.out) == (2, "")
    assert 'pip install ".[editor]"' in done.err


def test_it_ends_quietly_when_the_editor_has_gone():
    command = [sys.executable, "-m", "configurator", "lsp", "--stdio"]
    done = subprocess.run(command, input=b"", capture_output=True, timeout=60, check=False)
    assert (done.returncode, done.stdout, done.stderr) == (1, b"", b"")


@in_the_loop
@pytest.mark.parametrize(
    ("name", "encoding", "column"),
    [("visual-studio-code", "utf-16", 15), ("emacs", "utf-32", 14), ("neovim@v0.6.1", "utf-8", 19)],
)
async def test_another_editor_gets_its_own_columns_and_forms(tmp_path, name, encoding, column):
    client = await server().start()
    await start(client, name, encoding, root_uri=tmp_path.as_uri())
    editor, shared = Editor(client, tmp_path), "common/all/a.rules"
    editor.save("products/b.rules", f'include "../{shared}"\nchoose size one of 1, 2\n')
    editor.type(shared, 'rule a "°µ🏗": sise > size')
    (error,) = await editor.diagnostics(shared, "unknown-name")
    assert error.range == types.Range(types.Position(0, column), types.Position(0, column + 4))
    at = {"text_document": editor.document(shared), "position": types.Position(0, column + 7)}
    hover = await client.text_document_hover_async(types.HoverParams(**at))
    assert "choose size one of 1, 2" in hover.contents.value
    # pytest-lsp warns of an answer that this editor has not said it can take.
    assert (await client.text_document_completion_async(types.CompletionParams(**at))).items
    await client.shutdown_session()
    await client.stop()
    assert client._server.returncode == 0


@in_the_loop
async def test_the_manuals_worksheet(editor):
    blocks = dict(re.findall(r"(?ms)^```\w+ (winch\S+)\n(.*?)^```$", page("editor.md")))
    shown = blocks["winch.rules"]
    editor.save("winches.csv", blocks["winches.csv"])
    editor.type("winch.rules", re.sub(" ◂.*", "", shown))
    where = types.Range(types.Position(0, 0), types.Position(99, 0))
    params = types.InlayHintParams(editor.document("winch.rules"), where)
    lines = lines_of(editor.text("winch.rules"))
    for hint in await editor.client.text_document_inlay_hint_async(params):
        assert hint.position.character == len(lines[hint.position.line])
        lines[hint.position.line] += f" ◂ {hint.label}"
    assert "\n".join(lines) == shown
