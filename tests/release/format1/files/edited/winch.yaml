title: Winches
description: Drums and what goes with them.
source: Made up.
notes: Prices are for one.
tables:
  drums:
    title: Drums
    description: One row for each.
    source: Made up.
    notes: D3 is not rated.
    key: size
    columns: {size: text, diameter: mm, width: mm, rating: N.m, bolt: mm, finish: text, price: USD}
    rows:
      - [D1, 100, 120, 350, 8, zinc, 120]
      - [D2, 6 in, 200.5, 900 lbf.ft, 1/2 in, paint, 180]
      - {size: D3, diameter: 250, width: 300, bolt: 10, finish: paint, price: 420}
  brakes:
    columns: {drum: text, motor: text}
    rows: [[D1, B], [D2, "*"], [D3, C]]
  duties:
    columns: {duty: text, up_to: m/min, share: "%"}
    rows: [[light, 20, 100], [light, 40, 80], [heavy, 20, 70]]
  motors:
    file: motors.csv
    columns: {sealed: boolean}
