"""The manual's lines for Neovim, in a real one."""

import json
import os
import re
import subprocess

from tests.editors.tools import ROOT, RULES, install_configurator, program, save_product

SESSION = """
local function await(found) assert(vim.wait(60000, found, 50), "It did not happen in time.") end
local function hints() return vim.lsp.inlay_hint.get({ bufnr = 0 }) end
vim.cmd.edit("winch.rules")
await(function() return #hints() > 0 and #vim.lsp.codelens.get({ bufnr = 0 }) > 0 end)
local hint = hints()[1].inlay_hint.label
vim.api.nvim_buf_set_lines(0, -1, -1, false, { 'rule  spare "😀 °":lfit>1 m' })
await(function() return #vim.diagnostic.get(0) > 0 end)
local at = vim.diagnostic.get(0)[1]
local word = vim.api.nvim_buf_get_text(0, at.lnum, at.col, at.lnum, at.end_col, {})
vim.lsp.buf.format({ timeout_ms = 60000 })
vim.cmd.write()
io.write(vim.json.encode({ hint = hint, word = word[1] }))
"""


def test_it_shows_values_and_mistakes_and_formats(tmp_path):
    folder = save_product(tmp_path / "winch")
    page = (ROOT / "docs/editor-setup.md").read_text("utf-8")
    (tmp_path / "init.lua").write_text(re.search(r"```lua\n(.*?)```", page, re.DOTALL)[1])
    (tmp_path / "session.lua").write_text(SESSION, "utf-8")
    path = f"{install_configurator(tmp_path / 'bin').parent}{os.pathsep}{os.defpath}"
    command = [program("nvim"), "-u", tmp_path / "init.lua", "-l", tmp_path / "session.lua"]
    seen = subprocess.check_output(command, cwd=folder, env={"HOME": tmp_path, "PATH": path})
    assert json.loads(seen) == {"hint": "= 7.355 kN", "word": "lfit"}  # 600 kg x 9.80665 x 1.25
    saved = (folder / "winch.rules").read_text("utf-8")
    assert saved == f'{RULES}rule spare "😀 °": lfit > 1 m\n'
