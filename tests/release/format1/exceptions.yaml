# Results of format 1 that were wrong, each with its right value. docs/upgrading.md tells users.
#
# - name: a-short-name
#   why: What was wrong, and how the right value was worked out.
#   right:
#     QUESTION, as in questions.yaml:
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
