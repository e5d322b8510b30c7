"""The built extension, in a real VS Code."""

import socket
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.editors.tools import RULES, install_configurator, save_product
from tests.editors.workbench import Workbench, code_server, eventually

LINE, TOAST, OFFERED = ".view-line", ".notification-toast", ".suggest-widget .monaco-list-row"
SLOW = {"timeout": 120_000}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with code_server(tmp_path_factory.mktemp("code")) as server:
        yield server


@pytest.fixture
def folder(tmp_path):
    return save_product(tmp_path / "winch")


@pytest.fixture
def window(server, browser, folder):
    context = browser.new_context(viewport={"width": 1400, "height": 760})
    yield lambda file="winch.rules": Workbench(context.new_page(), server, folder, file)
    for page in context.pages:
        page.screenshot(path=folder.parent / "last.png")  # to look at after a failure
    context.close()


def test_values_mistakes_completion_and_formatting(window, folder):
    install_configurator(folder / ".venv/bin")
    editor = window()
    editor.shows(LINE, "= 7.355 kN")  # 600 kg x 9.80665 x 1.25
    editor.page.get_by_role("button", name="Run example").click()
    editor.shows(TOAST, "pass")

    editor.go_to(12, 1)
    editor.type("rule  spare:winch.")
    editor.press("Control+Space")
    editor.shows(OFFERED, "rope")
    editor.press("Escape")
    editor.type("rpoe>lift")
    editor.command("Problems: Focus on Problems View")
    editor.shows(".markers-panel .monaco-list-row", "rpoe")
    editor.go_to(12, 20)
    editor.press("Control+.")
    editor.shows(".action-widget .monaco-list-row", "rope")
    editor.press("Enter")
    editor.shows(LINE, "winch.rope>lift")

    editor.command("Format Document")
    editor.shows(LINE, "rule spare: winch.rope > lift")
    editor.press("Control+S")
    saved = RULES.replace("\n\nexample", "\nrule spare: winch.rope > lift\nexample")
    eventually(lambda: (folder / "winch.rules").read_text() == saved)


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_the_live_page_waits_for_a_good_file_follows_saves_and_ends_with_its_tab(window, folder):
    install_configurator(folder / ".venv/bin")
    (folder / "winch.rules").write_text(RULES.replace("* gravity", "* <b>"))
    editor = window()
    editor.page.get_by_role("button", name="Open the Live Page").click()
    expect(editor.panel.locator("pre")).to_contain_text("* <b>", **SLOW)

    editor.go_to(8, 39)
    editor.press(*["Delete"] * 3)
    editor.type("gravity")
    editor.press("Control+S")
    page = editor.panel.frame_locator("iframe")
    page.get_by_label("Heaviest load").fill("600", **SLOW)
    expect(page.get_by_text("W10").first).to_be_visible(**SLOW)

    editor.text.click()
    editor.go_to(8, 49)
    editor.type("2 * ")  # 14.7 kN
    editor.press("Control+S")
    expect(page.locator("body")).to_contain_text("14.7", **SLOW)

    link = urlsplit(editor.panel.locator("iframe").get_attribute("src"))
    port = int(link.path.strip("/").rpartition("/")[2])  # code-server forwards it as /proxy/PORT/
    assert is_listening(port)
    editor.page.locator(".tab", has_text="(live)").click(button="middle")
    eventually(lambda: not is_listening(port))


def test_it_says_why_it_cannot_start_and_then_starts(window, folder):
    editor = window()
    editor.shows(TOAST, "The program configurator is in no .venv of this folder")
    editor.shows(".statusbar-item", "Rules are not being checked")

    install_configurator(folder / ".venv/bin", first="sys.modules['pygls'] = None")
    editor.page.get_by_role("button", name="Try again", exact=True).click()
    editor.shows(TOAST, "from the `editor` extra")

    (folder / ".vscode").mkdir()
    (folder / ".vscode/settings.json").write_text('{"configurator.path": "tools/configurator"}')
    editor.shows(TOAST, "names tools/configurator, and there is no such program")

    install_configurator(folder / "tools")
    editor.command("Configurator: Restart the Language Server")
    editor.shows(LINE, "= 7.355 kN")
    expect(editor.page.locator(".statusbar-item", has_text="not being checked")).to_be_hidden()

    (folder / ".vscode/settings.json").write_text("{}")  # a running server makes way for another
    editor.shows(".statusbar-item", "Rules are not being checked")
    install_configurator(folder / ".venv/bin")
    editor.page.locator(".statusbar-item", has_text="not being checked").click()
    editor.page.get_by_role("button", name="Run example").click()
    editor.shows(TOAST, "passes")


def test_a_catalog_and_a_looks_file_complete_their_settings(window, folder):
    (folder / "winch.looks.yaml").write_text("maker:\n  ")
    editor = window("winches.yaml")
    editor.go_to(5, 1)
    editor.type("    repea")

    def offered(text):
        editor.press("Escape", "Control+Space")
        editor.page.wait_for_timeout(500)  # the extension may still be starting
        return editor.page.locator(OFFERED, has_text=text).first.is_visible()

    eventually(lambda: offered("repeated_keys"))
    editor.press("Enter")
    editor.shows(LINE, "repeated_keys:")
    assert eventually(lambda: offered("error"))
    editor.press("Escape")
    editor.open("winch.looks.yaml")
    editor.shows(LINE, "maker:")
    editor.go_to(2, 3)
    assert eventually(lambda: offered("colour"))
