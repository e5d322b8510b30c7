"""What the page's tests share."""

from playwright.sync_api import expect

SHOWN_NUMBER = "#part:not([aria-busy]) .number"


def shows(page, number):
    expect(page.locator(SHOWN_NUMBER)).to_have_text(number)


def lists(page, *numbers):
    expect(page.locator("#lists .identity button")).to_have_text(list(numbers))


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def tab_to(page, target):
    for _ in range(80):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"Tab never reaches {target}.")


def assert_accessible(page):
    """axe-core finds nothing, with every fold open."""
    from axe_playwright_python.sync_playwright import Axe

    expect(page.locator("[aria-busy]")).to_have_count(0)
    page.evaluate("document.querySelectorAll('details').forEach(each => (each.open = true))")
    found = Axe().run(page).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []
