title: End-suction pumps at 2900 rpm
notes: Every name, figure and price in this catalog is invented. No such product is made.
tables:
  heads:
    file: head.csv
    across: {flow: m^3/h}
    cells: {head: m}
  efficiencies:
    file: efficiency.csv
    across: {flow: m^3/h}
    cells: {efficiency: "%"}
  suction:
    file: npsh.csv
    across: {flow: m^3/h}
    cells: {npsh: m}
  fluids:
    file: fluids.csv
    columns: {seals: text list}
  pumps:
    columns: {pump: text, flow: m^3/h range, best_flow: m^3/h, price: USD}
    rows:
      - [C32-140, 10-30, 22, 640]
      - [C32-160, 10-30, 24, 690]
      - [C50-140, 20-60, 46, 880]
      - [C50-160, 20-60, 50, 940]
  motors:
    columns: {power: kW, price: USD}
    rows: [[2.2, 260], [3, 310], [4, 380], [5.5, 490], [7.5, 610]]
  seals:
    columns: {seal: text, code: text, price: USD}
    rows: [[EPDM, E, 0], [FKM, V, 45]]
