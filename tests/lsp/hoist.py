"""An invented product that uses every statement, in the files that an author would have."""

MAIN = """\
product hoist "Chain hoist"
catalog "parts.yaml"
include "shared/duty.rules"

input load: kg above 0 kg "Safe working load"
input lift: m = 3 m "Height of lift"
input outdoor: boolean = false
input wind: m/s when outdoor
input rope from ropes = "steel"
input moves: list of (time: s above 0 s "Duration", force: kN) optional

choose motor from "motors.csv" "Motor"
choose hook from hooks
choose chain from 1 m to 10 m step 1 m
choose extras any from options
derive chain = ceil(lift, 1 m)

let weight: kN "Weight" = load * gravity
let margin(value: kN, share: number): kN "With a margin" = value * (1 + share)
let needed: kN = margin(weight, 25%)
let spare: kN = motor.pull - needed
let effort: kN.s = moves.force * moves.time
let extra_mass: kg = extras.mass * 2

require light "{load} is too much.": load <= 9000 kg
offer fits: listed(pairs, motor: motor, hook: hook)
rule pull "Pulling force": motor.pull >= needed
    hint "It lacks {needed - motor.pull}."
rule gusts: wind <= 20 m/second
rule heat: motor.max_ambient >= ambient
rule work: sum(effort) <= motor.pull * 60 s
rule carried: sum(extra_mass) + hook.mass + rope.mass <= 12 kg
rule starts when duty == "heavy": motor.frame == "cast"
warn tall when lift > 8 m: "A lift of {lift} needs a chain bag."

item "{motor}" "Motor" at motor.price
item "{extras}" at extras.price
part_number "{motor}-{hook.code}-{chain}{extras.code:each -}"
prefer low price
report needed, spare

example "A light load"
    given load = 400 kg
    expect needed = 4.903 kN within 0.1%
    expect best "M5-S-3"

example "A heavy load"
    given load = 1000 kg, extras = bag, moves = 2 s | 3 kN; 4 s | 1 kN
    expect rejected "M10-L-3-B" by pull
"""
DUTY = """\
input ambient: °C = 20 °C "Ambient 🌡 temperature"
input duty: one of "light", "heavy" = "light"
warn hot when ambient > 50 °C: "{load} at {ambient} wears the brake."
"""
CATALOG = """\
tables:
  hooks:
    columns: {name: text, code: text, mass: kg}
    rows:
      - [small, S, 1]
      - [large, L, 3]
  ropes:
    columns: {name: text, mass: kg}
    rows:
      - [steel, 2]
      - [fibre, 1]
  options:
    file: options.csv
  pairs:
    columns: {motor: text, hook: text}
    rows:
      - [M5, small]
      - [M10, large]
      - [M20, large]
"""
MOTORS = """\
Motor,"Max ambient (°C)",Pull (kN),Frame,Price (USD),Drum (mm)
M5,40,5,sheet,300,70
M10,55,10,cast,500,
M20,60,20,cast,900,74
"""
OPTIONS = "name,code,mass (kg),price (USD)\nbag,B,1.5,40\nradio,R,2.5,200\n"
FILES = {
    "hoist.rules": MAIN,
    "shared/duty.rules": DUTY,
    "parts.yaml": CATALOG,
    "motors.csv": MOTORS,
    "options.csv": OPTIONS,
}
