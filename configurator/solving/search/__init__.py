"""Answers by search, where the parts cannot be counted: python-constraint, with bounds.

`translation` turns each rule into a `formula` over `sums` and `figures`, which can be bounded for a
part that is only partly chosen. A formula only ever prunes: the plain evaluator has the last word
on every part. `box` narrows the domains before a search, and `relaxation` weighs several caps
against each other. `walk` carries the bounds along many partial parts at once, for the constraint
in `backtracking`. On that stand `finding`, and the branch and bound of `ranking`.
"""
