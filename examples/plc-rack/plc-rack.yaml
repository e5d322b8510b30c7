title: Modular PLC
notes: Every name, figure and price in this catalog is invented. No such product is made.
tables:
  cards:
    file: cards.csv
  racks:
    columns: {rack: text, description: text, slots: integer, price: USD, picture: text}
    rows:
      - [R4, Rack for 4 cards, 4, 120.00, pictures/r4.svg]
      - [R8, Rack for 8 cards, 8, 185.00, pictures/r8.svg]
      - [R12, Rack for 12 cards, 12, 260.00, pictures/r12.svg]
  processors:
    columns:
      {cpu: text, description: text, points: integer, networks: text list, bus_current: mA, price: USD}
    rows:
      - [C10, Compact processor, 128, Modbus TCP, 500, 420.00]
      - [C20, Networked processor, 512, "Modbus TCP, EtherNet/IP, PROFINET", 800, 790.00]
  supplies:
    columns:
      supply: text
      description: text
      feed: text
      voltage: V range
      bus_current: mA
      field_current: mA
      price: USD
    rows:
      - [PA2, "Mains supply, 2 A", AC, 85-264, 2000, 600, 135.00]
      - [PA4, "Mains supply, 4 A", AC, 85-264, 4000, 1500, 215.00]
      - [PD3, "DC supply, 3 A", DC, 18-32, 3000, 1000, 168.00]
