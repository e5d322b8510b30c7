# KEBCO Combistop type 17 spring-set brakes.
# Source: KEBCO, "Double C-Face Spring-Set Brakes".
# The vendor must confirm a final selection.

tables:
  # The torques are those of the engineering table. The selection chart rounds them to whole ft.lb.
  # max_energy is the friction work allowed in one stop, and max_heat that allowed each second.
  sizes:
    columns: {size: text, housing: text, torque: N.m, inertia: kg.m^2, max_energy: J, max_heat: W,
              max_overhung_load: lbf, length: in}
    rows:
      - ["02", small,   4.0, 0.00013,  3500, 100,  83, 3.5]
      - ["03", small,   8.0, 0.00013,  3500, 100,  83, 3.5]
      - ["04", small,  16.5, 0.00013,  3500, 100,  83, 3.5]  # doubtful: the chart's 12 ft.lb is 16.3 N.m
      - ["05", small,  24.5, 0.00013,  3500, 100,  83, 3.5]
      - ["06", large,  34.0, 0.0039,  11000, 300, 330, 7.0]
      - ["07", large,  61.0, 0.0039,  11000, 300, 330, 7.0]  # doubtful: printed as both 45 ft.lb and 68 N.m; this is the lower
      - ["08", large, 102.0, 0.0039,  11000, 300, 330, 7.0]

  frames:
    columns: {frame: text, code: text, housing: text, shaft: in, pilot: in, bolt_circle: in}
    rows:
      - [56C,  1, small, 0.625, 4.5, 5.875]
      - [145C, 2, small, 0.875, 4.5, 5.875]
      - [182C, 3, large, 1.125, 8.5, 7.25]
      - [213C, 4, large, 1.375, 8.5, 7.25]
      - [254C, 5, large, 1.625, 8.5, 7.25]

  voltages:
    columns: {voltage: VAC, code: text}
    rows:
      - [120, 7]
      - [230, 8]
      - [460, 9]

  # The brake frame for each NEMA motor frame. Assumed: a TC frame mounts as the C frame of its number.
  motor_frames:
    columns: {motor_frame: text, frame: text}
    rows: [
      [56C, 56C],
      [143C, 145C], [143TC, 145C], [145C, 145C], [145TC, 145C],
      [182C, 182C], [182TC, 182C], [184C, 182C], [184TC, 182C],
      [213C, 213C], [213TC, 213C], [215C, 213C], [215TC, 213C],
      [254C, 254C], [254TC, 254C], [256C, 254C], [256TC, 254C],
    ]

  # The pairs whose part numbers the selection chart prints.
  # Assumed: the other five pairs, which only the dimension tables show, are numbered the same way.
  chart:
    key: [size, frame]
    columns: {size: text, frame: text}
    rows: [
      ["02", 56C],
      ["03", 56C], ["03", 145C],
      ["04", 56C], ["04", 145C],
      ["05", 145C],
      ["06", 182C],
      ["07", 182C], ["07", 213C], ["07", 254C],
      ["08", 213C], ["08", 254C],
    ]

  timings:
    key: [size, switching]
    columns: {size: text, switching: text, release: ms, engage: ms}
    rows:
      - ["02", AC side,            15, 210]
      - ["02", DC side,            15,  40]
      - ["02", Power Box AC side,   8, 115]
      - ["02", Power Box DC side,   8,  20]
      - ["03", AC side,            40, 175]
      - ["03", DC side,            40,  35]
      - ["03", Power Box AC side,  20, 110]
      - ["03", Power Box DC side,  20,  20]
      - ["04", AC side,            65, 145]
      - ["04", DC side,            65,  35]
      - ["04", Power Box AC side,  35, 105]
      - ["04", Power Box DC side,  35,  20]
      - ["05", AC side,            90, 110]
      - ["05", DC side,            90,  30]
      - ["05", Power Box AC side,  45, 100]
      - ["05", Power Box DC side,  45,  20]
      - ["06", AC side,           100, 900]
      - ["06", DC side,           100,  40]
      - ["06", Power Box AC side,  50, 750]
      - ["06", Power Box DC side,  50,  20]
      - ["07", AC side,           140, 725]
      - ["07", DC side,           140,  38]
      - ["07", Power Box AC side,  70, 620]
      - ["07", Power Box DC side,  70,  20]
      - ["08", AC side,           180, 550]
      - ["08", DC side,           180,  35]
      - ["08", Power Box AC side,  90, 495]
      - ["08", Power Box DC side,  90,  20]
