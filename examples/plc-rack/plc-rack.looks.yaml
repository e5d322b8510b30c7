# How the page and the sheet show this product. The maker is an invented one.
maker:
  name: Example Controls
  logo: pictures/logo.svg
  colour: "#5b3fb0"
  link: https://www.example.com
  legal: >-
    Example Controls, its products and its prices are invented. Prices are before tax and carriage.

product:
  description: >-
    Count your signals, and get the cheapest rack, processor, power supply and cards that carry
    them, with every slot and current checked.
  picture: pictures/rack.svg
  datasheet: pictures/dimensions.svg

groups:
  - title: Signals
    help: Count what is wired today. Spare points are added for you.
    diagram: pictures/signals.svg
    inputs: [digital_in, digital_out, analog_in, analog_out]
  - title: The plant
    inputs: [network, feed, voltage]
  - title: Spares, heat and budget
    advanced: yes
    inputs: [spare, ambient, budget]

help:
  spare: Added to each kind of signal, and rounded up.
  ambient: Above 40 °C, a power supply gives less.

examples: [A packaging machine, A pumping station on batteries, A sorting line]

choices:
  rack: {description: description, picture: picture}
  cpu: {description: description}
  supply: {description: description}
  cards: {description: description, picture: picture}

order:
  mail: sales@example.com
