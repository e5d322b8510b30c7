# Warner Electric FSB (flange-mounted) and FSBR (reverse-mounted) spring-applied brakes, inch bores.
# Source: Warner Electric, "Spring Applied Friction Brakes" (2023).
# The vendor must confirm a final selection.

tables:
  # static_torque is the rating. pick is the typical time to release; the drop times are those to
  # grip, with a diode or a varistor across the coil.
  models:
    columns: {model: text, code: text, static_torque: lbf.in, max_speed: rpm,
              pick: ms, drop_diode: ms, drop_varistor: ms, weight: oz}
    rows:
      - [FSB001,  1701,   1, 9000,   8,  14, 77,  2]  # doubtful: printed as both 77 and 7 ms; this is the longer
      - [FSB003,  1702,   3, 9000,  26,  30, 14,  3]
      - [FSB007,  1703,   7, 7500,  39,  88, 30, 15]
      - [FSB015,  1704,  15, 7500,  30,  92, 35, 16]
      - [FSB035,  1705,  35, 7000,  60, 205, 70, 33]
      - [FSB050,  1706,  50, 7000,  68,  60, 32, 36]
      - [FSB100,  1707, 100, 5000, 100, 140, 50, 64]
      # Assumed: the times are printed by size, and hold for FSBR too.
      - [FSBR007, 1903,   7, 7500,  39,  88, 30, 11]
      - [FSBR015, 1904,  15, 7500,  30,  92, 35, 12]
      - [FSBR035, 1905,  35, 7000,  60, 205, 70, 24]
      - [FSBR050, 1906,  50, 7000,  68,  60, 32, 27]
      - [FSBR100, 1907, 100, 5000, 100, 140, 50, 56]

  voltages:
    columns: {voltage: text, code: text, volts: V}
    rows:
      - [90 VDC,  1,  90]
      - [24 VDC,  2,  24]
      - [12 VDC,  3,  12]
      - [120 VAC, 4, 120]

  bores:
    columns: {bore: in, code: text}
    rows:
      - [1/8,   1]
      - [3/16,  2]
      - [1/4,   3]
      - [5/16,  4]
      - [3/8,   5]
      - [1/2,   6]
      - [5/8,   7]
      - [3/4,   8]
      - [7/8,   9]   # allow dead-option: the ordering page has a code for it, but no model takes it
      - [1,     0]   # allow dead-option: as above
      - [1 1/8, 11]  # allow dead-option: as above
      - [1 1/4, 12]  # allow dead-option: as above
      - [1 3/8, 13]  # allow dead-option: as above
      - [1 1/2, 14]  # allow dead-option: as above

  drives:
    columns: {drive: text, code: text}
    rows:
      - [hex,           2]  # square on FSB001 and FSB003
      - [zero backlash, 1]

  connections:
    columns: {connection: text, code: text}
    rows:
      - [lead wires,      1]
      - [screw terminals, 2]
      - [conduit box,     4]  # allow dead-option: the ordering page has a code for it, but allows only 1 or 2

  # The drives of each model. inertia is that of armature and hub; dim_a to dim_j are A to J on the
  # vendor's drawings, where J is the bolt circle.
  hubs:
    key: [model, drive]
    columns: {model: text, drive: text, inertia: lb.in^2, dim_a: in, dim_b: in, dim_e: in, dim_h: in, dim_j: in}
    rows:
      - [FSB001,  hex,           0.0004, 0.890, 0.710, 1.485, 1.375, 1.180]
      - [FSB003,  hex,           0.0017, 1.060, 0.870, 1.910, 1.752, 1.545]
      - [FSB007,  hex,           0.0133, 1.400, 1.200, 2.465, 2.436, 2.125]
      - [FSB007,  zero backlash, 0.0176, 1.400, 1.200, 2.465, 2.436, 2.125]
      - [FSB015,  hex,           0.0133, 1.400, 1.200, 2.465, 2.436, 2.125]
      - [FSB015,  zero backlash, 0.0176, 1.400, 1.200, 2.465, 2.436, 2.125]
      - [FSB035,  hex,           0.084,  2.110, 1.920, 3.010, 3.500, 3.125]
      - [FSB035,  zero backlash, 0.1733, 2.230, 1.915, 3.010, 3.500, 3.125]
      - [FSB050,  hex,           0.084,  2.110, 1.920, 3.010, 3.500, 3.125]
      - [FSB050,  zero backlash, 0.1733, 2.230, 1.915, 3.010, 3.500, 3.125]
      - [FSB100,  hex,           0.205,  2.320, 2.080, 4.000, 5.250, 4.750]  # doubtful: a drawing's title gives it zero backlash too; no table does
      - [FSBR007, hex,           0.0133, 0.062, 0.960, 2.260, 3.235, 2.844]
      - [FSBR015, hex,           0.0133, 0.062, 1.200, 2.400, 3.235, 2.844]
      - [FSBR035, hex,           0.084,  0.094, 1.905, 2.810, 3.500, 3.125]
      - [FSBR050, hex,           0.084,  0.094, 1.905, 2.810, 3.500, 3.125]
      - [FSBR100, hex,           0.205,  0.140, 1.870, 4.000, 5.250, 4.750]

  model_bores:
    key: [model, bore]
    columns: {model: text, bore: in}
    rows: [
      [FSB001,  1/8],  [FSB001,  3/16], [FSB001,  1/4],
      [FSB003,  3/16], [FSB003,  1/4],  [FSB003,  5/16], [FSB003,  3/8],
      [FSB007,  1/4],  [FSB007,  5/16], [FSB007,  3/8],  [FSB007,  1/2],
      [FSB015,  1/4],  [FSB015,  5/16], [FSB015,  3/8],  [FSB015,  1/2],
      [FSB035,  3/8],  [FSB035,  1/2],  [FSB035,  5/8],  [FSB035,  3/4],
      [FSB050,  3/8],  [FSB050,  1/2],  [FSB050,  5/8],  [FSB050,  3/4],
      [FSB100,  1/2],  [FSB100,  5/8],  [FSB100,  3/4],
      [FSBR007, 1/4],  [FSBR007, 5/16], [FSBR007, 3/8],
      [FSBR015, 5/16], [FSBR015, 3/8],  [FSBR015, 1/2],
      [FSBR035, 3/8],  [FSBR035, 1/2],  [FSBR035, 5/8],  [FSBR035, 3/4],
      [FSBR050, 3/8],  [FSBR050, 1/2],  [FSBR050, 5/8],  [FSBR050, 3/4],
      [FSBR100, 1/2],  [FSBR100, 5/8],  [FSBR100, 3/4],
    ]

  # No resistance is printed for 120 VAC, where the brake has its own rectifier.
  coils:
    key: [model, voltage]
    columns: {model: text, voltage: text, current: A, resistance: ohm}
    rows:
      - [FSB001,  90 VDC,  0.051, 1880]  # doubtful: in FSB001's three DC rows, current times resistance is 7% over the voltage
      - [FSB001,  24 VDC,  0.220, 117]
      - [FSB001,  12 VDC,  0.430, 30]
      - [FSB001,  120 VAC, 0.044, N.A.]
      - [FSB003,  90 VDC,  0.041, 2177]
      - [FSB003,  24 VDC,  0.182, 132]
      - [FSB003,  12 VDC,  0.353, 34]
      - [FSB003,  120 VAC, 0.050, N.A.]
      - [FSB007,  90 VDC,  0.059, 1520]
      - [FSB007,  24 VDC,  0.247, 97.3]
      - [FSB007,  12 VDC,  0.477, 25.1]
      - [FSB007,  120 VAC, 0.045, N.A.]
      - [FSB015,  90 VDC,  0.098, 922]
      - [FSB015,  24 VDC,  0.369, 65.1]
      - [FSB015,  12 VDC,  0.719, 16.7]
      - [FSB015,  120 VAC, 0.077, N.A.]
      - [FSB035,  90 VDC,  0.093, 964]
      - [FSB035,  24 VDC,  0.394, 61.0]
      - [FSB035,  12 VDC,  0.755, 15.9]
      - [FSB035,  120 VAC, 0.073, N.A.]
      - [FSB050,  90 VDC,  0.194, 465]
      - [FSB050,  24 VDC,  0.717, 33.5]
      - [FSB050,  12 VDC,  1.54,  7.75]  # doubtful: FSBR050 is printed as 1.43 A and 8.4 ohm
      - [FSB050,  120 VAC, 0.140, N.A.]
      - [FSB100,  90 VDC,  0.180, 501]
      - [FSB100,  24 VDC,  0.707, 34]
      - [FSB100,  12 VDC,  1.41,  8.5]
      - [FSB100,  120 VAC, 0.142, N.A.]
      - [FSBR007, 90 VDC,  0.059, 1520]
      - [FSBR007, 24 VDC,  0.247, 97.3]
      - [FSBR007, 12 VDC,  0.477, 25.1]
      - [FSBR007, 120 VAC, 0.048, N.A.]  # doubtful: FSB007 is printed as 0.045 A
      - [FSBR015, 90 VDC,  0.098, 922]
      - [FSBR015, 24 VDC,  0.369, 65.1]
      - [FSBR015, 12 VDC,  0.719, 16.7]
      - [FSBR015, 120 VAC, 0.077, N.A.]
      - [FSBR035, 90 VDC,  0.093, 964]
      - [FSBR035, 24 VDC,  0.394, 61.0]
      - [FSBR035, 12 VDC,  0.755, 15.9]
      - [FSBR035, 120 VAC, 0.073, N.A.]
      - [FSBR050, 90 VDC,  0.194, 465]
      - [FSBR050, 24 VDC,  0.717, 33.5]
      - [FSBR050, 12 VDC,  1.43,  8.4]
      - [FSBR050, 120 VAC, 0.140, N.A.]
      - [FSBR100, 90 VDC,  0.180, 501]
      - [FSBR100, 24 VDC,  0.707, 34]
      - [FSBR100, 12 VDC,  1.41,  8.5]
      - [FSBR100, 120 VAC, 0.142, N.A.]

  # Cycles allowed each minute. One line here is one line of the vendor's charts.
  # N.A. stands for a dash or a misprint there, and makes the part one to consult on.
  cycles:
    key: [model, speed, inertia]
    columns: {model: text, speed: rpm, inertia: lb.in^2, per_minute: number}
    rows: [
      [FSB001, 1800, 1, 60],     [FSB001, 1800, 5, 12],     [FSB001, 1800, 10, 6],     [FSB001, 1800, 50, 1],
      [FSB001, 3600, 1, 15],     [FSB001, 3600, 5, 3],      [FSB001, 3600, 10, 1.5],   [FSB001, 3600, 50, N.A.],
      # Doubtful: the next line's last cell is printed as 2, where the rest of the line implies 1.6.
      [FSB003, 1800, 1, 80],     [FSB003, 1800, 5, 16],     [FSB003, 1800, 10, 8],     [FSB003, 1800, 50, 2],
      [FSB003, 3600, 1, 20],     [FSB003, 3600, 5, 4],      [FSB003, 3600, 10, 2],     [FSB003, 3600, 50, N.A.],
      [FSB007, 1800, 1, 150],    [FSB007, 1800, 5, 30],     [FSB007, 1800, 10, 15],    [FSB007, 1800, 50, 3],
      # Doubtful: the next line is printed as a repeat of the 1800 rpm line, so it is left empty.
      [FSB007, 3600, 1, N.A.],   [FSB007, 3600, 5, N.A.],   [FSB007, 3600, 10, N.A.],  [FSB007, 3600, 50, N.A.],
      [FSB015, 1800, 1, 150],    [FSB015, 1800, 5, 30],     [FSB015, 1800, 10, 15],    [FSB015, 1800, 50, 3],
      # Doubtful: the next line's last cell is printed as 3, a repeat of the cell above, so it is left empty.
      [FSB015, 3600, 1, 40],     [FSB015, 3600, 5, 8],      [FSB015, 3600, 10, 4],     [FSB015, 3600, 50, N.A.],
      # Doubtful: the next line's last cell is printed as 5. FSB050 has 0.5, which fits the line.
      [FSB035, 1800, 10, 25],    [FSB035, 1800, 50, 5],     [FSB035, 1800, 100, 2.5],  [FSB035, 1800, 500, 0.5],
      [FSB035, 3600, 10, 5],     [FSB035, 3600, 50, 1],     [FSB035, 3600, 100, 0.5],  [FSB035, 3600, 500, N.A.],
      [FSB050, 1800, 10, 25],    [FSB050, 1800, 50, 5],     [FSB050, 1800, 100, 2.5],  [FSB050, 1800, 500, 0.5],
      [FSB050, 3600, 10, 5],     [FSB050, 3600, 50, 1],     [FSB050, 3600, 100, 0.5],  [FSB050, 3600, 500, N.A.],
      [FSB100, 1800, 10, 50],    [FSB100, 1800, 50, 10],    [FSB100, 1800, 100, 5],    [FSB100, 1800, 500, 1],
      [FSB100, 3600, 10, 12],    [FSB100, 3600, 50, 2.5],   [FSB100, 3600, 100, 1.2],  [FSB100, 3600, 500, N.A.],
      [FSBR007, 1800, 5, 30],    [FSBR007, 1800, 10, 15],   [FSBR007, 1800, 50, 3],    [FSBR007, 1800, 100, N.A.],
      [FSBR007, 3600, 5, 8],     [FSBR007, 3600, 10, 4],    [FSBR007, 3600, 50, 0.8],  [FSBR007, 3600, 100, N.A.],
      [FSBR015, 1800, 5, 30],    [FSBR015, 1800, 10, 15],   [FSBR015, 1800, 50, 3],    [FSBR015, 1800, 100, N.A.],
      [FSBR015, 3600, 5, 8],     [FSBR015, 3600, 10, 4],    [FSBR015, 3600, 50, 0.8],  [FSBR015, 3600, 100, N.A.],
      [FSBR035, 1800, 5, 50],    [FSBR035, 1800, 10, 25],   [FSBR035, 1800, 50, 5],    [FSBR035, 1800, 100, 2.5],
      [FSBR035, 3600, 5, 10],    [FSBR035, 3600, 10, 5],    [FSBR035, 3600, 50, 1],    [FSBR035, 3600, 100, 0.5],
      [FSBR050, 1800, 5, 50],    [FSBR050, 1800, 10, 25],   [FSBR050, 1800, 50, 5],    [FSBR050, 1800, 100, 2.5],
      [FSBR050, 3600, 5, 10],    [FSBR050, 3600, 10, 5],    [FSBR050, 3600, 50, 1],    [FSBR050, 3600, 100, 0.5],
      [FSBR100, 1800, 5, 100],   [FSBR100, 1800, 10, 50],   [FSBR100, 1800, 50, 10],   [FSBR100, 1800, 100, 5],
      [FSBR100, 3600, 5, 25],    [FSBR100, 3600, 10, 12],   [FSBR100, 3600, 50, 2.5],  [FSBR100, 3600, 100, 1.2],
    ]

  # For each model, the cell of `cycles` that holds a figure and has the greatest inertia x speed^2.
  heaviest_stops:
    columns: {model: text, speed: rpm, inertia: lb.in^2}
    rows:
      - [FSB001,  1800,  50]
      - [FSB003,  1800,  50]
      - [FSB007,  1800,  50]
      - [FSB015,  1800,  50]
      - [FSB035,  1800, 500]
      - [FSB050,  1800, 500]
      - [FSB100,  1800, 500]
      - [FSBR007, 3600,  50]
      - [FSBR015, 3600,  50]
      - [FSBR035, 3600, 100]
      - [FSBR050, 3600, 100]
      - [FSBR100, 3600, 100]

  # The last five are printed as multiples of steel.
  materials:
    columns: {material: text, density: lb/in^3}
    rows:
      - [steel,           0.284]
      - [aluminum,        0.098]    # also printed as 0.35 x steel, which is this figure rounded
      - [plastic,         0.047]
      - [rubber,          0.047]
      - [bronze,          0.2982]   # 1.05 x steel
      - [iron,            0.26128]  # 0.92 x steel
      - [powdered bronze, 0.22436]  # 0.79 x steel
      - [powdered iron,   0.24992]  # 0.88 x steel
      - [nylon,           0.04828]  # 0.17 x steel
