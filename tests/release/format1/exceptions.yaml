# Results of format 1 that were wrong, each with its right value. docs/upgrading.md tells users.
#
# - name: a-short-name
#   why: What was wrong, and how the right value was worked out.
#   right:
#     QUESTION, as in questions.yaml or cases.yaml:
#       PATH, as a failure prints it: the right value, or `<absent>`
- name: an-unknown-rule-is-no-near-miss
  why: >
    D3 has no rating, and came first because that rule did not count against it. The pull is
    5000 kg x 9.80665 x 1.25 = 61292 N: 3444.7 lbf.ft on D2 (152.4 mm), which is rated 900, and
    2260.3 lbf.ft on D1 (100 mm), rated 350 N.m. At 10 m/min they turn at 20.886 and 31.831 rpm,
    and their diagonals round up to 255 mm and 160 mm.
  right:
    '/products/winch/select {"values": {"load": "5 t"}, "limit": 1, "units": "imperial"}':
      /json/nearest/0/part_number: D2-C08-disc/200.5
      /json/nearest/0/choices/drum: D2
      /json/nearest/0/values/torque/value: 3444.72284664
      /json/nearest/0/values/drum_speed/value: 20.8864754714
      /json/nearest/0/values/clearance/value: 10.0393700787
      /json/nearest/0/reasons/0/outcome: failed
      /json/nearest/0/reasons/0/actual/value: 900.0
      /json/nearest/0/reasons/0/required/value: 3444.72284664
      /json/nearest/0/reasons/0/margin: -0.73873079488
      /json/nearest/1/part_number: D1-B06-none/120.0
      /json/nearest/1/choices/drum: D1
      /json/nearest/1/choices/brake: none
      /json/nearest/1/values/torque/value: 2260.3168285
      /json/nearest/1/values/drum_speed/value: 31.8309886184
      /json/nearest/1/values/clearance/value: 6.29921259843
      /json/nearest/1/reasons/0/actual/value: 258.146752247
      /json/nearest/1/reasons/0/required/value: 2260.3168285
      /json/nearest/1/reasons/0/margin: -0.885791784146

- name: a-cell-is-read-as-its-format-shows-it
  why: The cells show 6205-2RS with 14 kN and 6206-2RS with 30 kN. They hold 14000 and 30000.
  right:
    a format that scales and spells: {/valid: [6206-2RS], /rejected: [6205-2RS]}

- name: two-values-are-no-quotient
  why: 120/240 V was read as half a volt. It is two values, so the rule is unknown.
  right:
    two values in a cell: {/valid: [F1], /consult: [F2]}

- name: a-key-is-no-formula-and-no-error
  why: The link shows V1, and `#REF!` names nothing that can be ordered.
  right:
    a link and an error as keys: {/valid: [V1, V2]}

- name: a-subtotal-is-no-part
  why: The row adds up the two above it, and was offered as a valid pump.
  right:
    a subtotal among the parts: {/valid: [P3]}

- name: a-column-near-a-label-stops-a-batch
  why: The pull of 9 kN was passed over, so a link of 4 kN was valid.
  right:
    batch doubtful/link.rules doubtful/orders.csv: {/exit: 2, /json/lines: <absent>}

- name: diff-sees-every-digit
  why: The article numbers differ in their last digit, which is within 1e-9 of the whole.
  right:
    diff doubtful/link.rules doubtful/link-b.rules:
      /json/cells: [{change: changed, column: article, old: "5901234123457", new: "5901234123458"}]

- name: only-a-valid-verdict-is-true
  why: "`if product.validate(…)` approved a rejected part."
  right:
    ">>> bool(verdict)": {/python: false}

- name: a-table-that-was-misread-has-a-new-revision
  why: >
    The revision is a hash of what the tables are read to hold, and these hold other rows, figures
    or units than format 1 took them for. A hash cannot be worked out by hand: these are recorded.
  right:
    a format that scales and spells: {/revision: 7091101fe4a3b4c1}
    a link and an error as keys: {/revision: a2937948b759f5b0}
    a subtotal among the parts: {/revision: d42824e215b9993c}
    a gauge pressure in brackets: {/revision: badd9c31ff8dd8f6}
    a subtotal ruled out by hand: {/revision: c9e78f8ae2b1c11b}
    a row of units with a word in it: {/revision: f38cd1f072a96246}

- name: ac-is-not-dc
  why: An AC coil passed for a DC one of the same voltage.
  right:
    AC against DC: {/valid: [K1], /rejected: [K2]}

- name: a-circumference-counts-turns
  why: At 50 turns a second, rims of 0.471 m and 0.785 m run at 23.6 and 39.3 m/s, not 2π times that.
  right:
    a circumference: {/valid: [W2], /rejected: [W1]}

- name: codes-are-compared-exactly
  why: B has another article number, and C's lid 7 is not its housing 07.
  right:
    long and padded codes: {/valid: [A], /rejected: [B, C]}

- name: a-title-in-percent
  why: R2 stands 60%, not 6000%, and 70% is asked for.
  right:
    a percentage in a title: {/valid: [R1], /rejected: [R2]}

- name: a-text-that-says-nothing-passes-no-exclusion
  why: V3 and V4 may be brass, and V5 very likely is.
  right:
    texts that say nothing: {/valid: [V2], /consult: [V3, V4, V5]}
    a typed text in capitals: {/valid: [steel], /rejected: [brass]}

- name: a-lookup-takes-the-right-row
  why: >
    The round belt's own row says 0.6. The fan's rows are each nearer in one bound, and say
    6 years and 4.
  right:
    a star beside a row of its own: {/valid: [flat], /rejected: [round]}
    two bounds: {/valid: [], /consult: [F]}

- name: an-absent-input-rescues-nothing
  why: A link of 4 kN was valid for a pull of 9 kN.
  right:
    a waiver that nobody gave: {/valid: [], /consult: [K1]}
    a peak that nobody gave: {/valid: [], /rejected: [K1]}

- name: a-difference-of-equals-is-zero
  why: 3/4 in is exactly 19.05 mm, so P1 has no play.
  right:
    a difference of equals: {/valid: [P2], /rejected: [P1]}

- name: a-half-rounds-away-from-zero
  why: Catalogs and spreadsheets print 1/8 in as 0.13.
  right:
    a half in a part number: {/valid: [B0.13]}

- name: a-row-of-units-is-no-part
  why: The row under the titles gives their units. It was offered as the rod `Name`.
  right:
    a row of units with a word in it: {/valid: [R1, R2]}

- name: a-space-changes-a-fraction
  why: 1 3/16 is not 13/16.
  right:
    '>>> shaft.validate("S-1 3/16", {"speed": 700}).status': {/python: not_offered}

- name: headroom-ends-at-a-band
  why: The part is rejected between 2010 and 2015 rpm, which the headroom stepped over.
  right:
    '>>> shaft.explain("S-13/16", {"speed": 700}).headroom[0].high.value': {/python: 2010.0}
