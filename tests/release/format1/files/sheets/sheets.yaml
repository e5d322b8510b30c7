# Every table setting of format 1.
tables:
  hubs:
    file: hubs.csv
    columns: {speed: rpm}
    unknown: [on request]
  pins:
    file: pins.txt
    key: [series, size]
    columns: {size: text, count: integer, share: number, stocked: boolean}
    header_row: 2
    last_row: 5
    decimal: comma
    delimiter: bar
    encoding: cp1251
    repeated_keys: number
  keys: {file: book.xlsx, sheet: Keys, dates: month/day, formulas: unknown}
  shims: {file: book.xlsx, sheet: Shims, dates: day/month}
  lots: {file: book.xlsx, sheet: Lots, dates: text}
  commas: {file: wide.csv, delimiter: comma, decimal: point}
  semicolons: {file: hubs.csv, delimiter: semicolon, columns: {speed: number}, unknown: [ON REQUEST]}
  tabs: {file: utf16.tsv, delimiter: tab}
