title: Ball screw actuators
notes: Every name, figure and price in this catalog is invented. No such product is made.
tables:
  sizes:
    file: sizes.csv
    columns: {leads: mm/rev list, stroke: mm range}
  options:
    columns: {option: text, code: text, kind: text, dead_length: mm, price: USD}
    rows:
      - [brake, B, holding, 0, 185]
      - [switches, L, sensing, 10, 64]
      - [bellows, G, sealing, 30, 92]
      - [wiper, W, sealing, 0, 28]
