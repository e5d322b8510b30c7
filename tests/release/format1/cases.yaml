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
a row of units with a word in it:
  rules: choose rod from "t.csv"
  t.csv: "rod,length,mass,grade\nName,mm,kg,steel\nR1,100,2,A2\nR2,200,4,A4\n"
AC against DC:
  rules: |
    choose relay from "t.csv"
    rule coil: relay.coil == 110 VDC
  t.csv: "relay,coil\nK1,110 VDC\nK2,110 VAC\n"
a circumference:
  rules: |
    input speed: rpm
    choose wheel from "t.csv"
    rule rim: pi * wheel.diameter * speed >= 30 m/s
  t.csv: "wheel,diameter (mm)\nW1,150\nW2,250\n"
  given: {speed: 3000}
long and padded codes:
  rules: |
    choose filter from "t.csv"
    rule article: filter.article == 5901234123457
    rule housing: filter.housing == filter.lid
  t.csv: "filter,article,housing,lid\nA,5901234123457,07,07\nB,5901234123458,7,7\nC,5901234123457,07,7\n"
a percentage in a title:
  rules: |
    input humidity: %
    choose relay from "t.csv"
    rule damp: humidity <= relay.humidity
  t.csv: "relay,Humidity %\nR1,85\nR2,60\n"
  given: {humidity: 70}
texts that say nothing:
  rules: |
    choose valve from "t.csv"
    rule body: valve.body != "brass"
  t.csv: "valve,body\nV1,brass\nV2,steel\nV3,TBD\nV4,\nV5,Brass\n"
a typed text in capitals:
  rules: |
    input gas: text
    choose body one of "brass", "steel"
    rule attack: not listed("t.csv", body: body, gas: gas)
  t.csv: "body,gas\nbrass,ammonia\n"
  given: {gas: AMMONIA}
a star beside a row of its own:
  rules: |
    choose belt one of "flat", "round"
    rule share: lookup("t.csv".share, belt: belt, heat: at least 35 °C) >= 0.8
  t.csv: "belt,heat (°C),share\n*,40,0.9\nround,60,0.6\n"
two bounds:
  rules: |
    choose fan one of "F"
    rule life: lookup("t.csv".years, heat: at least 30 °C, speed: at least 800 rpm) >= 5
  t.csv: "heat (°C),speed (rpm),years\n40,3000,6\n60,1000,4\n"
a waiver that nobody gave:
  rules: |
    input pull: kN
    input tested: boolean optional
    choose link from "a.csv"
    rule strong: link.rating >= pull or tested
  given: {pull: 9}
a peak that nobody gave:
  rules: |
    input pull: kN
    input shock: kN optional
    choose link from "a.csv"
    rule strong: link.rating >= max(pull, shock)
  given: {pull: 9}
a difference of equals:
  rules: |
    choose pin from "t.csv"
    rule play: pin.hole - pin.diameter > 0
  t.csv: "pin,hole (mm),diameter (in)\nP1,19.05,3/4\nP2,20,3/4\n"
a half in a part number:
  rules: |
    choose bore one of 0.125 in
    part_number "B{bore:.2f}"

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
a subtotal ruled out by hand:
  rules: |
    choose pump from "t.csv"
    offer real: pump != "Subtotal"
  t.csv: "pump,flow (lpm)\nP1,20\nP2,40\nSubtotal,60\nP3,55\n"
