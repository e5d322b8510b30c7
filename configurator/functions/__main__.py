"""`python -m configurator.functions`, in a checkout, rewrites the manual's table of functions."""

from pathlib import Path

from configurator.functions import manual_table

START, END = "<!-- functions -->\n", "<!-- /functions -->\n"

for page in Path("docs").rglob("*.md"):
    before, marked, rest = page.read_text(encoding="utf-8").partition(START)
    if marked:
        after = rest.partition(END)[2]
        page.write_text(f"{before}{START}\n{manual_table()}\n{END}{after}", encoding="utf-8")
        print(f"Wrote {page}.")
