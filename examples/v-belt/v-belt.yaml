title: Wedge belt drives
notes: Every rating, factor and price in this catalog is invented. Size no real drive from it.
tables:
  service:
    file: service.csv
    across: {hours: h}
    cells: {factor: number}
  ratings:
    file: ratings.csv
    columns: {section: text, pitch: mm}
    across: {speed: rpm}
    cells: {power: kW}
  wrap_factors:
    columns: {wrap: deg, factor: number}
    rows: [[120, 0.82], [140, 0.89], [160, 0.95], [180, 1.00]]
  belts:
    columns: {belt: text, section: text, length: mm, length_factor: number, price: USD}
    rows:
      - [SPZ1250, SPZ, 1250, 0.94, 9.40]
      - [SPZ1600, SPZ, 1600, 1.00, 11.20]
      - [SPZ2000, SPZ, 2000, 1.02, 13.60]
      - [SPA1250, SPA, 1250, 0.88, 13.10]
      - [SPA1600, SPA, 1600, 0.92, 15.80]
      - [SPA2000, SPA, 2000, 0.96, 18.90]
      - [SPA2500, SPA, 2500, 1.00, 22.70]
  pulleys:
    columns: {pitch: mm, price: USD}
    rows: [[100, 14], [125, 18], [160, 25], [200, 34], [250, 48], [315, 69], [400, 98]]
  grooves:
    columns: {section: text, price: USD}
    rows: [[SPZ, 6], [SPA, 9]]
