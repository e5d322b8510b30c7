# What is asked of format 1, in a copy of `files`. Each question is also the name of its answer.
# Run first by the recording, and never by the test: what they write is kept in `files`.
stored:
  - validate winch/winch.rules D1-A06-none/120.0 --inputs inputs.yaml --save-quote rejected.quote.json
  - validate winch/winch.rules D1-A06-none/120.0 load=500 --save-quote valid.quote.json
  - validate shipped/rules/kebco.rules 03.17.670-810U power=1hp motor_frame=56C --save-quote kebco.quote.json

# `--format json` is added where no format is named.
commands:
  - describe
  - describe winch/winch.rules --all
  - select winch/winch.rules load=500 --all
  - select winch/winch.rules --inputs inputs.yaml --limit 1 --offset 1 --detail --units imperial
  - select winch/winch.rules --inputs inputs.json load=1500lb finish=paint space=30 --limit 2
  - select winch/winch.rules load=3000 drum=D2 --limit 1
  - select winch/winch.rules load=900 ambient=122°F --format csv
  - select winch/winch.rules load=500 --format csv --excel --limit 2
  - select winch/winch.rules load=3in lode=2 duty=medium falls=9
  - select winch/winch.rules load=1 slope=5%
  - select winch/winch.rules
  - select winch/winch.rules --no-such-flag
  - select missing.rules
  - select faulty.rules
  - select words.rules
  - count winch/winch.rules load=700 speed=45 --max-seconds 60 --max-memory 512
  - options winch/winch.rules load=700 motor=A
  - explain winch/winch.rules D2-B08-disc/200.5 load=500 space=20
  - explain winch/winch.rules D1-A06-none/120.0 load=700
  - explain winch/winch.rules D2-B08-disc/200.5 --versus D2-C08-disc/200.5 load=500
  - validate winch/winch.rules D1-A06-none/120.0 load=500 --save-quote new.quote.json
  - validate winch/winch.rules D3-A06-none/300.0 load=500
  - validate winch/winch.rules D1-C06-disc/120.0 load=500
  - validate winch/winch.rules D1-A06-none/120.0 load=500 motor=B
  - validate winch/winch.rules --quote valid.quote.json
  - validate winch/winch.rules --quote rejected.quote.json
  - validate edited/winch.rules --quote valid.quote.json
  - validate shipped/rules/kebco.rules --quote kebco.quote.json
  - parts winch/winch.rules --limit 3 --offset 2
  - parts winch/winch.rules --format csv
  - decode winch/winch.rules d2–b08-disc/200.5
  - decode winch/winch.rules D1-C06-disc/120.0
  - decode winch/winch.rules D9
  - check winch/winch.rules
  - check suspect.rules --all
  - check faulty.rules
  - test winch/winch.rules
  - test edited/winch.rules
  - diff winch/winch.rules winch/winch.rules
  - diff winch/winch.rules edited/winch.rules --orders orders.csv --keep loads --limit 3
  - batch winch/winch.rules orders.csv --keep loads
  - batch winch/winch.rules orders.csv --keep loads duty=heavy --format jsonl
  - batch winch/winch.rules orders.csv --keep loads --format csv
  - batch winch/winch.rules orders.csv
  - batch winch/winch.rules sheets/book.xlsx --sheet Orders
  - select winch/winch.rules load=500 --units metric --limit 0
  - new sample
  - new made --from winch/motors.csv --key code
  - select sheets/hubs.rules
  - select sheets/pins.rules
  - select sheets/wide.rules
  - select sheets/book.rules
  - select sheets/pasted.rules
  - select sheets/xlsx.rules
  - select sheets/xls.rules
  - select sheets/ods.rules
  - count sheets/units.rules
  - diff doubtful/link.rules doubtful/link-b.rules
  - batch doubtful/link.rules doubtful/orders.csv
  - select shipped/rules/magnum.rules max_roll=60 min_roll=6 max_width=36 max_speed=1200 max_tension=2 shaft=2 --limit 2
  - select shipped/rules/kebco.rules power=1hp motor_frame=56C inertia=0.01 stop_time=0.5 stops_per_minute=4 --limit 2
  - select shipped/rules/fsb.rules inertia=10 speed=1800 stop_time=0.5 cycles_per_minute=20 --limit 2
  - select shipped/rules/branham-stopping.rules weight=200 gyration=1 speed=600 stop_time=4 stops_per_hour=40 actuation=hydraulic pressure=500 --limit 2
  - select shipped/rules/branham-tensioning.rules width=20 tension=1 roll_radius=15 web_speed=400 actuation=pneumatic pressure=80 --limit 2
  - select shipped/rules/branham-vehicle.rules weight=2000 tire_radius=1 grade=10% reduction=4 vehicle_speed=15ft/s stop_time=3 stops_per_hour=60 actuation=hydraulic pressure=600 --limit 2
  - test shipped/rules/magnum.rules shipped/rules/kebco.rules shipped/rules/fsb.rules shipped/rules/branham-stopping.rules shipped/rules/branham-tensioning.rules shipped/rules/branham-vehicle.rules

serve: winch/winch.rules --token pinned --max-page 50 --max-body 2000
# A route, and the JSON to post to it. `@FILE` stands for that file's content.
routes:
  - /health
  - /products
  - /products/winch
  - /products/nothing
  - /products/winch/select
  - '/products/winch/select {"values": {"load": 500, "space": null}, "limit": 1, "offset": 1, "detail": true}'
  - '/products/winch/select {"values": {"load": "5 t"}, "limit": 1, "units": "imperial"}'
  - '/products/winch/select {"values": {"load": 500}, "limit": 51}'
  - '/products/winch/count {"values": {"load": 500}, "part_number": "D1", "limit": 1, "offset": 0}'
  - '/products/winch/count {"values": {"load": 500}, "revision": "0"}'
  - '/products/winch/count {"values": {"load": "3 in"}}'
  - '/products/winch/count {"valves": {}}'
  - '/products/winch/options {"values": {"load": 900}, "limit": 2, "search": {"drum": "2"}, "available_first": true}'
  - '/products/winch/validate {"values": {"load": 700}, "part_number": "D1-A06-none/120.0", "detail": true}'
  - '/products/winch/explain {"values": {"load": 400}, "part_number": "D1-A06-none/120.0"}'
  - '/products/winch/explain {"values": {"load": 700}, "part_number": "D1-A06-none/120.0", "versus": "D2-B08-disc/200.5"}'
  - '/products/winch/decode {"part_number": "D2-B08-disc/200.5"}'
  - '/products/winch/encode {"values": {"drum": "D2", "motor": "B", "brake": "disc", "rope": "8 mm"}}'
  - '/products/winch/quote {"values": {"load": 700}, "part_number": "D1-A06-none/120.0"}'
  - '/products/winch/replay {"quote": @valid.quote.json}'
  - '/products/winch/batch {"lines": [{"values": {"load": 500}}, {"values": {"load": 5000}}, {"values": {"load": "x"}}, {"values": {"load": 700}, "part_number": "D1-A06-none/120.0"}]}'
  - '/products/winch/sheet {"values": {"load": 500}, "limit": 2}'
  - '/products/winch/plot {"values": {"load": 500}, "part_number": "D2-B08-disc/200.5", "curve": 0}'

# A program's variables, and then its expressions. The recording follows every public attribute
# that they lead to. The flags of each command are recorded without being listed here.
variables:
  product: configurator.load("winch/winch.rules", root=".", budget=configurator.Budget(60, 512))
  part_number: '"D2-B08-disc/200.5"'
  values: '{"load": 700, "speed": "30 fpm", "outdoors": False, "space": None}'
  result: product.select(values, units="metric")
  nothing: 'product.select({"load": 3000, "drum": "D2"})'
  tally: product.count(values)
  options: product.options(values)
  verdict: product.validate("D1-A06-none/120.0", values)
  explanation: product.explain(part_number, values)
  comparison: product.compare(part_number, "D2-C08-disc/200.5", values)
  quote: configurator.Quote.from_json(Path("valid.quote.json").read_text("utf-8"))
  replay: product.replay(quote)
  description: product.describe()
  refusal: 'raised(product.select, {"load": "3 in"})'
  mistake: 'raised(configurator.loads, "rule a: b")'
  limit: 'raised(configurator.loads, "let a = " + "(" * 500 + "1" + ")" * 500)'
  shaft: |-
    configurator.loads(
        'input speed: rpm above 0 to 9000\nchoose size one of "13/16"\npart_number "S-{size}"\n'
        'rule resonance: speed <= 2010 rpm or speed >= 2015 rpm'
    )
  hooks: |-
    configurator.loads(
        'catalog "c.yaml"\nchoose hook from hooks\nchoose eye from eyes\nrule a: hook.load > eye.load',
        tables={"hooks": [{"hook": "H1", "load (kN)": 1}, {"hook": "H2", "load (kN)": "2500 N"}]},
        files={"c.yaml": "tables: {eyes: {columns: {eye: text, load: kN}, rows: [[E, 2]]}}"},
    )
python:
  - configurator.load
  - configurator.loads
  - configurator.shipped
  - configurator.Budget
  - configurator.Quantity
  - configurator.Quote
  - configurator.Reason
  - configurator.Diagnostic
  - '"magnum" in configurator.shipped()'
  - configurator.load("kebco").id
  - result.rejected[0].reasons[0]
  - result.rejected[0].warnings[0]
  - mistake.errors[0].place
  - nothing.conflict
  - nothing.nearest
  - nothing.suggestions
  - product.explain("D1-A06-none/120.0", values).repair
  - result.explain(result.valid[0]).quote().to_json()
  - str(verdict.values["pull"])
  - 'shaft.validate("S-1 3/16", {"speed": 700}).status'
  - 'shaft.explain("S-13/16", {"speed": 700}).headroom[0].high.value'
  - bool(verdict)
  - bool(explanation)
  - bool(result.rejected[0])
  - len(result.valid)
  - result.valid[-1].part_number
  - '" ".join(part.part_number for part in result.valid[1:3])'
  - '" ".join(part.part_number for part in product.parts().stream(2, 2))'
  - '" ".join(hooks.select({}).valid.part_numbers())'
  - '" ".join(option.key for option in options["drum"] if option.available)'
  - product.decode(part_number).status
  - product.encode(product.decode(part_number).choices)
  - len(product.problem(values).getSolutions())
  - len(result.to_dict(limit=None, offset=1, detail=True)["rejected"])
  - product.with_budget(configurator.Budget(seconds=2)).budget.seconds
  - pickle.loads(pickle.dumps(product)).revision
