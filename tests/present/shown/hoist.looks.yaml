maker:
  name: Example Lifting
  logo: pictures/logo.svg
  colour: "#0b6b57"
  link: https://www.example.com
  legal: Ratings hold at 20 °C. Our terms of sale apply.
product:
  description: A spring-set brake for chain hoists.
  picture: pictures/brake.svg
  datasheet: https://www.example.com/hoist-brakes.pdf
groups:
  - title: The load
    help: Take both at the brake's shaft.
    diagram: pictures/load.svg
    inputs: [load, speed]
  - title: Fitting
    advanced: yes
    inputs: [shaft]
help:
  load: The most that the brake must hold.
  finish: Sealed brakes suit outdoor use.
examples: [A one-tonne hoist]
choices:
  size: {description: about, picture: photo, datasheet: sheet}
figures:
  size.bore: Largest bore
order:
  mail: sales@example.com
  address: https://shop.example.com/quotes
  hosts: [https://shop.example.com]
