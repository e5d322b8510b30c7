# How the page and the sheet show this product. The distributor is an invented one.
maker:
  name: Example Drives
  logo: pictures/example-logo.svg
  colour: "#0a6a8c"
  legal: >-
    Example Drives is an invented distributor, and the drawings are schematic. The name Magnum and
    the figures are Wichita Clutch's, who must confirm a final selection.

product:
  description: >-
    An air-cooled pneumatic brake that holds a web in tension as its roll unwinds.
    Four disc sizes take from one to eight actuators.
  picture: pictures/tension-brake-6.svg

groups:
  - title: The roll and the web
    diagram: pictures/unwind.svg
    inputs: [max_roll, min_roll, max_width, max_speed, max_tension]
  - title: The machine
    inputs: [shaft, air]
  - title: The lightest web
    help: Give these to check that the brake can be set gently enough.
    advanced: yes
    inputs: [min_width, min_speed, min_tension]
  - title: Factors and assumptions
    advanced: yes
    inputs: [service_factor, rotation]

help:
  max_tension: For each unit of the web's width.
  air: Torque rises with the pressure, up to 80 psi.
  rotation: In reverse, the two smaller sizes shed 15% less heat.

choices:
  model: {description: about, picture: picture}
  cooling: {description: about}
  disc: {description: about}

figures:
  model.torque: Torque at 80 psi
  model.min_torque: Torque at 3 psi
  model.actuators: Actuators

order:
  mail: sales@example.com
