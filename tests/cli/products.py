"""Small rule files whose answers can be worked out by hand."""

MAGNUM = "max_roll=60in min_roll=6in max_width=36in max_speed=1200fpm max_tension=2pli shaft=2in"

HOIST = """\
product hoist "Chain hoist"
input load: kg above 0 kg "Heaviest load"
input lift: m optional above 0 m "Height of lift"
input outdoors: boolean = false "Used outdoors"
input duty: one of "light", "heavy" = "light" "Duty"
input clearance: m optional above 0 m "Height of the beam"
require under_beam "The lift must be less than the beam's height.": lift < clearance
choose body from "bodies.csv" "Body"
choose finish one of "paint", "zinc" "Finish"
offer small_is_painted "The smallest is only painted": body == "H1" implies finish == "paint"
part_number "{body}-{finish}"
let needed: kg "Capacity needed" = load * (if duty == "heavy" then 2 else 1.25)
let price: USD "Price" = body.price + (if finish == "zinc" then 50 USD else 0 USD)
rule capacity "Lifting capacity": body.capacity >= needed
    hint "A larger body lifts more."
rule chain "Chain length": body.chain >= lift
rule weather "Weatherproofing" when outdoors: finish == "zinc"
warn heavy_body when body.capacity > 1500 kg: "Body {body} takes two people to hang."
prefer low price
report needed, price
"""
BODIES = """\
body,capacity (kg),chain (m),price (USD)
H1,250,3,200
H2,500,6,300
H3,1000,,450
H4,2000,12,700
"""


def keyed(folder, keys):
    """One part for each key. The nth carries n kg."""
    rows = "".join(f'"{key.replace(chr(34), chr(34) * 2)}",{n}\n' for n, key in enumerate(keys, 1))
    (folder / "items.csv").write_text(f"code,limit (kg)\n{rows}", encoding="utf-8")
    path = folder / "items.rules"
    path.write_text(
        'input load: kg = 1 kg\nchoose item from "items.csv"\nrule strength: item.limit >= load\n'
    )
    return path


def wide(folder, choices, rules=0):
    """3^choices parts. Rule n asks that choice n be at least `need`."""
    lines = ["input need: number = 2"]
    lines += [f"choose c{n} one of 1, 2, 3" for n in range(choices)]
    lines += [f"rule rule_{n}: c{n} * (1 + {n} / 100) >= need" for n in range(rules)]
    path = folder / "wide.rules"
    path.write_text("\n".join(lines))
    return path
