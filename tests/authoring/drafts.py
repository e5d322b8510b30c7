"""Small products, held in memory, for the tests of the authoring tools."""

from configurator.authoring.draft import Draft
from configurator.authoring.lint.run import review
from configurator.support.files import MemoryFiles

CATALOG = """\
tables:
  hubs:
    columns: {size: text, torque: N.m, min_bore: mm, max_bore: mm}
    rows:
      - [H1, 10, 5, 15]
      - [H2, 20, 10, 25]
      - [H3, 40, 20, 35]
  spiders:
    columns: {name: text, code: text, factor: number}
    rows:
      - [rubber, R, 1]
      - [urethane, U, 1.5]
"""

RULES = """\
product coupling
catalog "c.yaml"
input torque: N.m above 0 N.m
input shaft: mm optional above 0 mm
choose hub from hubs
choose spider from spiders
part_number "{hub}-{spider.code}"
let rated: N.m = hub.torque * spider.factor
rule capacity: rated >= torque
rule bore: hub.min_bore <= shaft <= hub.max_bore
prefer low rated
report rated
"""


def draft(rules=RULES, catalog=CATALOG, budget=None, **sheets):
    files = {f"{name}.csv": text for name, text in sheets.items()}
    return Draft.load(
        "p.rules", MemoryFiles({"p.rules": rules, "c.yaml": catalog, **files}), budget
    )


def findings(*arguments, **options):
    return review(draft(*arguments, **options)).findings


def found(*arguments, **options):
    """Each finding's code and place."""
    return [(f.code, f"{f.place.file}:{f.place.line}") for f in findings(*arguments, **options)]


def save(folder, rules=RULES, catalog=CATALOG):
    folder.mkdir(exist_ok=True)
    (folder / "c.yaml").write_text(catalog, encoding="utf-8")
    (folder / "p.rules").write_text(rules, encoding="utf-8")
    return folder / "p.rules"
