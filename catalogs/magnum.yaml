# Wichita Magnum air-cooled tension brakes.
# Source: Wichita Clutch, "Tension Brakes/Air Cooled: Magnum Brakes".
# The vendor must confirm a final selection.

tables:
  # Slipping torque: min_torque at 3 psi, torque at 80 psi. `about` and `picture` are looks.
  models:
    columns: {model: text, size: number, actuators: number, lining: text, min_torque: lbf.in, torque: lbf.in,
              about: text, picture: text}
    rows:
      - [260/1LC, 260, 1, LC,        17,   440, "Size 260 with 1 actuator and LC linings",   pictures/tension-brake-1.svg]
      - [260/1,   260, 1, standard,  26,   660, "Size 260 with 1 actuator",                  pictures/tension-brake-1.svg]
      - [260/2LC, 260, 2, LC,        43,   880, "Size 260 with 2 actuators and LC linings",  pictures/tension-brake-2.svg]
      - [260/2,   260, 2, standard,  60,  1320, "Size 260 with 2 actuators",                 pictures/tension-brake-2.svg]
      - [260/3LC, 260, 3, LC,        60,  1320, "Size 260 with 3 actuators and LC linings",  pictures/tension-brake-3.svg]
      - [260/3,   260, 3, standard,  85,  1980, "Size 260 with 3 actuators",                 pictures/tension-brake-3.svg]
      - [260/4LC, 260, 4, LC,        85,  1760, "Size 260 with 4 actuators and LC linings",  pictures/tension-brake-4.svg]
      - [260/4,   260, 4, standard, 113,  2640, "Size 260 with 4 actuators",                 pictures/tension-brake-4.svg]
      - [340/1LC, 340, 1, LC,        35,   687, "Size 340 with 1 actuator and LC linings",   pictures/tension-brake-1.svg]
      - [340/1,   340, 1, standard,  43,  1030, "Size 340 with 1 actuator",                  pictures/tension-brake-1.svg]
      - [340/2LC, 340, 2, LC,        70,  1373, "Size 340 with 2 actuators and LC linings",  pictures/tension-brake-2.svg]
      - [340/2,   340, 2, standard,  86,  2060, "Size 340 with 2 actuators",                 pictures/tension-brake-2.svg]
      - [340/3LC, 340, 3, LC,        95,  2060, "Size 340 with 3 actuators and LC linings",  pictures/tension-brake-3.svg]
      - [340/3,   340, 3, standard, 129,  3090, "Size 340 with 3 actuators",                 pictures/tension-brake-3.svg]
      - [340/4LC, 340, 4, LC,       129,  2748, "Size 340 with 4 actuators and LC linings",  pictures/tension-brake-4.svg]
      - [340/4,   340, 4, standard, 172,  4120, "Size 340 with 4 actuators",                 pictures/tension-brake-4.svg]
      - [340/5LC, 340, 5, LC,       163,  3435, "Size 340 with 5 actuators and LC linings",  pictures/tension-brake-5.svg]
      - [340/5,   340, 5, standard, 215,  5150, "Size 340 with 5 actuators",                 pictures/tension-brake-5.svg]
      - [340/6LC, 340, 6, LC,       198,  4120, "Size 340 with 6 actuators and LC linings",  pictures/tension-brake-6.svg]
      - [340/6,   340, 6, standard, 258,  6180, "Size 340 with 6 actuators",                 pictures/tension-brake-6.svg]
      - [400/2LC, 400, 2, LC,        86,  1774, "Size 400 with 2 actuators and LC linings",  pictures/tension-brake-2.svg]
      - [400/2,   400, 2, standard, 113,  2660, "Size 400 with 2 actuators",                 pictures/tension-brake-2.svg]
      - [400/3LC, 400, 3, LC,       129,  2660, "Size 400 with 3 actuators and LC linings",  pictures/tension-brake-3.svg]
      - [400/3,   400, 3, standard, 172,  3990, "Size 400 with 3 actuators",                 pictures/tension-brake-3.svg]
      - [400/4LC, 400, 4, LC,       172,  3548, "Size 400 with 4 actuators and LC linings",  pictures/tension-brake-4.svg]
      - [400/4,   400, 4, standard, 225,  5320, "Size 400 with 4 actuators",                 pictures/tension-brake-4.svg]
      - [400/5LC, 400, 5, LC,       215,  4435, "Size 400 with 5 actuators and LC linings",  pictures/tension-brake-5.svg]
      - [400/5,   400, 5, standard, 286,  6650, "Size 400 with 5 actuators",                 pictures/tension-brake-5.svg]
      - [400/6LC, 400, 6, LC,       252,  5322, "Size 400 with 6 actuators and LC linings",  pictures/tension-brake-6.svg]
      - [400/6,   400, 6, standard, 238,  7980, "Size 400 with 6 actuators",                 pictures/tension-brake-6.svg]  # doubtful: 238 is out of sequence (286, 238, 400); no rule reads it
      - [400/7LC, 400, 7, LC,       285,  6210, "Size 400 with 7 actuators and LC linings",  pictures/tension-brake-7.svg]
      - [400/7,   400, 7, standard, 400,  9310, "Size 400 with 7 actuators",                 pictures/tension-brake-7.svg]
      - [400/8LC, 400, 8, LC,       338,  7096, "Size 400 with 8 actuators and LC linings",  pictures/tension-brake-8.svg]
      - [400/8,   400, 8, standard, 451, 10640, "Size 400 with 8 actuators",                 pictures/tension-brake-8.svg]
      - [500/2LC, 500, 2, LC,       113,  2360, "Size 500 with 2 actuators and LC linings",  pictures/tension-brake-2.svg]
      - [500/2,   500, 2, standard, 146,  3540, "Size 500 with 2 actuators",                 pictures/tension-brake-2.svg]
      - [500/3LC, 500, 3, LC,       172,  3540, "Size 500 with 3 actuators and LC linings",  pictures/tension-brake-3.svg]
      - [500/3,   500, 3, standard, 225,  5310, "Size 500 with 3 actuators",                 pictures/tension-brake-3.svg]
      - [500/4LC, 500, 4, LC,       225,  4720, "Size 500 with 4 actuators and LC linings",  pictures/tension-brake-4.svg]
      - [500/4,   500, 4, standard, 304,  7080, "Size 500 with 4 actuators",                 pictures/tension-brake-4.svg]
      - [500/5LC, 500, 5, LC,       286,  5900, "Size 500 with 5 actuators and LC linings",  pictures/tension-brake-5.svg]
      - [500/5,   500, 5, standard, 382,  8850, "Size 500 with 5 actuators",                 pictures/tension-brake-5.svg]
      - [500/6LC, 500, 6, LC,       338,  7080, "Size 500 with 6 actuators and LC linings",  pictures/tension-brake-6.svg]
      - [500/6,   500, 6, standard, 451, 10620, "Size 500 with 6 actuators",                 pictures/tension-brake-6.svg]
      - [500/7LC, 500, 7, LC,       400,  8260, "Size 500 with 7 actuators and LC linings",  pictures/tension-brake-7.svg]
      - [500/7,   500, 7, standard, 530, 12390, "Size 500 with 7 actuators",                 pictures/tension-brake-7.svg]
      - [500/8LC, 500, 8, LC,       451,  9440, "Size 500 with 8 actuators and LC linings",  pictures/tension-brake-8.svg]
      - [500/8,   500, 8, standard, 608, 14160, "Size 500 with 8 actuators",                 pictures/tension-brake-8.svg]

  # Assumed: the vendor prints no order code, so the suffixes here and under `discs` are ours.
  coolings:
    columns: {cooling: text, suffix: text, fan: boolean, about: text}
    rows:
      - [plain,    "",          no,  No fan]
      - [B,        "-B",        yes, With a fan]
      - [PLUS,     "-PLUS",     yes, "With a fan, for the most heat"]
      - [THIN,     "-THIN",     no,  Thin body]
      - [THIN-FAN, "-THIN-FAN", yes, Thin body with a fan]

  discs:
    columns: {disc: text, suffix: text, about: text}
    rows:
      - [standard, "",    Standard disc]
      - [HS,       "-HS", High-speed disc]

  # reverse_factor is the share of the heat rating that is left in reverse rotation.
  # dim_a and dim_c are A and C on the vendor's drawing; C is 130 mm on a thin 340.
  sizes:
    columns: {size: number, min_bore: mm, max_bore: mm, reverse_factor: number,
              weight: lb, disc_weight: lb, disc_inertia: lb.ft^2, dim_a: mm, dim_c: mm}
    rows:
      - [260, 15, 45,      0.85,  31, 13.7, 0.74, 264, 145]
      - [340, 25, 2.25 in, 0.85,  45, 23,   2.4,  346, 145]  # 2.25 in as in the selection steps; the table rounds it to 57 mm
      - [400, 35, 65,      1,     71, 41,   5.7,  406, 145]
      - [500, 35, 102,     1,    127, 60,   17,   506, 150]  # doubtful: 102 mm is also printed as 4.08 in, and 150 mm as 5.7 in

  # Continuous heat rating at four speeds, in forward rotation.
  # Assumed: the printed rows, here and under `speeds`, run in order of size.
  ratings:
    key: [size, cooling]
    columns: {size: number, cooling: text, at_50: hp, at_100: hp, at_200: hp, at_500: hp}
    rows:
      - [260, plain,     1.3,  1.5,  1.9,  2.9]
      - [260, PLUS,      1.7,  2.1,  2.8,  4.0]
      - [340, plain,     2.3,  2.7,  3.3,  4.7]
      - [340, THIN,      1.1,  1.3,  1.6,  2.6]
      - [340, THIN-FAN,  2.4,  2.5,  2.7,  3.1]
      - [340, B,         3.6,  4.0,  4.8,  5.6]
      - [340, PLUS,      3.9,  4.3,  5.0,  5.7]
      - [400, plain,     3.5,  4.0,  5.2,  8.8]  # doubtful: at 500 rpm, the same as with a fan
      - [400, B,         4.9,  5.7,  7.1,  8.8]
      - [400, PLUS,      6.0,  7.0,  8.4,  9.4]
      - [500, plain,     4.7,  6.0,  8.7, 14.7]  # doubtful: at 500 rpm, the same as with a fan
      - [500, B,        10.0, 11.4, 12.6, 14.7]
      - [500, PLUS,     10.7, 12.0, 13.4, 16.8]

  speeds:
    key: [size, disc]
    columns: {size: number, disc: text, max_speed: rpm}
    rows:
      - [260, standard, 2530]
      - [260, HS,       4427]
      - [340, standard, 2040]
      - [340, HS,       3570]
      - [400, standard, 1712]
      - [400, HS,       2996]
      - [500, standard, 1308]
      - [500, HS,       2289]
