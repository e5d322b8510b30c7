"""VS Code in a browser: code-server with the built extension, on this machine's loopback alone."""

import contextlib
import json
import os
import re
import secrets
import signal
import subprocess
import time

from playwright.sync_api import expect

from tests.editors.tools import built, program

SETTINGS = {
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.tips.enabled": False,
    "chat.disableAIFeatures": True,
    "editor.minimap.enabled": False,
    "extensions.autoCheckUpdates": False,
    "files.autoSave": "off",
    "git.enabled": False,
    "remote.autoForwardPorts": False,
    "telemetry.telemetryLevel": "off",
}


@contextlib.contextmanager
def code_server(home):
    """Gives its address and password. No `configurator` is on its path."""
    password, log = secrets.token_hex(), home / "log"
    (home / "data/User").mkdir(parents=True)
    (home / "data/User/settings.json").write_text(json.dumps(SETTINGS))
    launcher = program("code-server")
    command = [launcher, "--user-data-dir", home / "data", "--extensions-dir", home / "extensions"]
    path = os.pathsep.join([os.path.dirname(launcher), "/usr/bin", "/bin"])
    settings = {"HOME": str(home), "PATH": path, "PASSWORD": password, "EXTENSIONS_GALLERY": "{}"}
    vsix = built("configurator-rules.vsix")
    subprocess.run([*command, "--install-extension", vsix], env=settings, check=True)
    command += ["--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"]
    with log.open("w") as output:
        server = subprocess.Popen(
            [*command, "--disable-workspace-trust"],
            env=settings,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        yield eventually(lambda: re.search(r"http://127[\d.:]+", log.read_text()))[0], password
    finally:
        os.killpg(server.pid, signal.SIGTERM)
        server.wait()


def eventually(found, seconds=120):
    end = time.monotonic() + seconds
    while not (result := found()):
        assert time.monotonic() < end, "It did not happen in time."
        time.sleep(0.1)
    return result


class Workbench:
    """A window on a folder, worked by the keyboard."""

    def __init__(self, page, server, folder, file):
        self.page = page
        address, password = server
        page.request.post(f"{address}/login", form={"password": password})
        page.set_default_timeout(90_000)
        page.goto(f"{address}/?folder={folder}")
        self.text = page.locator(".editor-instance .view-lines").first
        self.open(file)

    def open(self, file):
        self.page.get_by_role("treeitem", name=file).dblclick()
        self.shows(".tab.active", file)
        self.text.click()

    def pick(self, typed, row):
        self.page.keyboard.press("F1")
        self.page.locator(".quick-input-box input").fill(typed)
        self.page.locator(".quick-input-list .monaco-list-row", has_text=row).first.click()

    def command(self, title):
        self.pick(f">{title}", title)

    def go_to(self, line, column):
        self.pick(f":{line}:{column}", f"line {line}")

    def type(self, text):
        self.page.keyboard.insert_text(text)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def shows(self, selector, text):
        expect(self.page.locator(selector, has_text=text).first).to_be_visible(timeout=120_000)

    @property
    def panel(self):
        return self.page.frame_locator("iframe.webview").frame_locator("#active-frame")
