import os
import shutil

import pytest

from tests.web.serving import client_for

_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-domain-reliability",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


@pytest.fixture(scope="module")
def client():
    with client_for() as client:
        yield client


# Not for the whole session: while Playwright runs, no other event loop can start in this thread.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        required = os.environ.get("CONFIGURATOR_REQUIRE_BROWSER") == "1"
        stop = pytest.fail if required else pytest.skip
        stop("The page's tests need `chromium` on PATH. On Debian: apt-get install chromium")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_OFFLINE)


@pytest.fixture
def page(browser):
    """Fails its test on a script error, a dialog, a broken policy or a request to elsewhere."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    faults = []
    own = ("http://127.0.0.1:", "blob:", "data:")
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    context.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
    context.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
    yield context.new_page()
    context.close()
    assert faults == []
