title: Servo motors and gearboxes
notes: Every name, figure and price in this catalog is invented. No such product is made.
tables:
  motors:
    file: motors.csv
    transposed: true
  gearboxes:
    file: gearboxes.csv
    columns: {ratios: number list, flanges: mm list}
