# Small products with a doubtful reading. Each answer is a revision and the parts by verdict.

# Format 1 got these wrong. exceptions.yaml has the right answers.
a format that scales and spells:
  rules: |
    choose bearing from "formats.xlsx"
    rule strong: bearing.rating >= 20 kN
two values in a cell:
  rules: |
    choose fan from "t.csv"
    rule low: fan.supply <= 130 V
  t.csv: "fan,supply (V)\nF1,120\nF2,120/240\nF3,240\n"
a link and an error as keys:
  rules: choose valve from "t.csv"
  t.csv: "valve,bore (mm)\n\"=HYPERLINK(\"\"v1.pdf\"\",\"\"V1\"\")\",10\nV2,12\n#REF!,15\n"
a subtotal among the parts:
  rules: |
    choose pump from "t.csv"
    rule enough: pump.flow >= 50 lpm
  t.csv: "pump,flow (lpm)\nP1,20\nP2,40\nSubtotal,60\nP3,55\n"

# Format 1 got these right, some by a workaround, or took one of two sensible readings.
pi cancelled by hand:
  rules: |
    input speed: rpm
    choose wheel from "t.csv"
    rule rim: pi * wheel.diameter * speed / (2 * pi) <= 30 m/s
  t.csv: "wheel,diameter (mm)\nW1,150\nW2,250\n"
  given: {speed: 3000}
turns named by hand:
  rules: |
    input speed: rpm
    choose wheel from "t.csv"
    rule rim: pi * wheel.diameter * speed / 1 rev <= 30 m/s
  t.csv: "wheel,diameter (mm)\nW1,150\nW2,250\n"
  given: {speed: 3000}
titles read as bare numbers:
  rules: |
    input humidity: %
    choose relay from "t.csv"
    rule quick: relay.delay_ns <= 20
    rule damp: humidity <= relay.humidity / 100
    rule strong: relay.load_1000_n * 1000 N >= 3 kN
  t.csv: "relay,Delay (ns),Humidity %,Load (×1000 N)\nR1,15,85,4\nR2,25,85,4\nR3,15,60,4\nR4,15,85,2\n"
  given: {humidity: 70}
empty cells as flags:
  rules: |
    choose lamp from "t.csv"
    rule current: lamp.replaced_by == ""
    rule stocked: lamp.to_order != "x"
  t.csv: "lamp,replaced by,to order\nA,,\nB,A,\nC,,x\nD,C,x\n"
spellings whose case is forgiven:
  rules: |
    choose row from "t.csv"
    rule same: row.a == 0.5 A and row.b == 2 cm and row.c == 0.25 L and row.d == 3000 W
  t.csv: "row,a,b,c,d\nR,500 MA,20 MM,250 ML,3 KW\n"
readings that stay as they are:
  rules: |
    input x: number
    choose n one of 2, 4, 1024
    rule power: n < x^10/3
    rule step: n >= round(x + 1.1, 2)
  given: {x: 2}
a gauge pressure in brackets:
  rules: |
    input supply: bar(g)
    choose valve from "t.csv"
    rule holds: valve.limit >= supply
  t.csv: "valve,limit\nV1,6 bar(g)\nV2,10 bar(g)\n"
  given: {supply: 8}
