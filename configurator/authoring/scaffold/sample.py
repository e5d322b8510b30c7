"""The made-up product that `new` writes when it is given no sheet."""

SETTING = "load = 60 kg"

CATALOG = """\
# The tables of the product. To keep one in a spreadsheet, write `file: shelves.xlsx` for `rows`.
tables:
  shelves:
    # The first column names the row. Each other is text, a number, or a unit.
    columns: {shelf: text, width: mm, capacity: kg, price: USD}
    rows:
      - [S60, 600, 50, 18]
      - [S90, 900, 80, 27]
      - [S120, 1200, 150, 44]
"""

RULES = """\
product {name}
catalog {catalog}

# What the customer tells you, each with its unit.
input load: kg above 0 kg "Load on the shelf"
input space: mm optional above 0 mm "Width of the space"

# What there is to choose. A part is one pick for every choice.
choose shelf from shelves
choose finish one of "painted", "zinc"
part_number "{{shelf}}-{{finish}}"

# The working.
let needed: kg "Load with a margin" = load * 1.25
report needed

# When a part suits. A rule that reads an optional input is skipped without it.
rule strength "Load capacity": shelf.capacity >= needed
rule fit "Width": shelf.width <= space

# Which of the parts that suit comes first.
prefer low shelf.price

# A case whose answer you know. `configurator test` tells you if it ever changes.
example "Boxes in an alcove"
    given load = 60 kg, space = 1 m
    expect needed = 75 kg
    expect best "S90-painted"
    expect rejected "S60-painted" by strength
    expect rejected "S120-painted" by fit
"""
