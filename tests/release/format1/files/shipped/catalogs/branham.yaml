# W.C. Branham caliper disc brakes.
# Source: W.C. Branham, "Useful Sizing Formulas" and "Technical Data".
# The vendor must confirm a final selection.

tables:
  # H is hydraulic, P pneumatic, M mechanical and R retractable. force is the dynamic braking force
  # for each 100 psi; lever_ratio is that force over the force on the lever. wear_volume is the
  # friction material that may be worn away. A caliper has figures only for its own kind of actuation.
  # Assumed: the forces are printed apart from their series' names, and are matched by order of size.
  # Assumed: a figure printed for a series holds for each caliper in it, the pneumatic ones' max_pressure included.
  calipers:
    columns: {caliper: text, kind: text, series: number, force: lbf, max_pressure: psi,
              lever_ratio: number, max_lever_force: lbf, wear_volume: in^3}
    rows:
      - [H38,   hydraulic,   38,   70, 1000, N.A., N.A., 0.46]
      - [P38,   pneumatic,   38,   70, 1000, N.A., N.A., 0.46]
      - [M38,   mechanical,  38, N.A., N.A., 2.69,  450, 0.46]
      - [H47,   hydraulic,   47,  144, 1000, N.A., N.A., 0.83]
      - [P47,   pneumatic,   47,  144, 1000, N.A., N.A., 0.83]
      - [H47R,  hydraulic,   47,  144, 1000, N.A., N.A., 0.48]
      - [P47R,  pneumatic,   47,  144, 1000, N.A., N.A., 0.48]
      - [M47,   mechanical,  47, N.A., N.A., 2.69,  450, 0.83]
      - [H200,  hydraulic,  200,  288, 1500, N.A., N.A., 1.66]
      - [P200,  pneumatic,  200,  288, 1500, N.A., N.A., 1.66]
      - [H200R, hydraulic,  200,  288, 1500, N.A., N.A., 0.95]
      - [P200R, pneumatic,  200,  288, 1500, N.A., N.A., 0.95]
      - [M200,  mechanical, 200, N.A., N.A., 7.45,  580, 1.66]
      - [H493,  hydraulic,  493,  353, 1500, N.A., N.A., 3.45]
      - [H962,  hydraulic,  962,  693, 1000, N.A., N.A., 19.0]
      - [P962,  pneumatic,  962,  693, 1000, N.A., N.A., 19.0]

  # max_heat is what the disc sheds at 300 °F into air at 80 °F.
  # Assumed: every disc takes one to four of any caliper. The vendor prints no table of fits.
  discs:
    columns: {disc: text, diameter: in, area: in^2, weight: lb, max_heat: Btu/h}
    rows:
      - [6.3, 6 5/16,  62.58,  1.37,  283.8]
      - [8,   8,      100.53,  3.52,  462.0]
      - [10,  10,     157.08,  5.46,  719.4]
      - [12,  12,     226.20,  7.91, 1036.0]
      - [16,  16,     402.12, 14.07, 1841.4]
