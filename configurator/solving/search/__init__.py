"""Answers by search, where the parts cannot be counted: python-constraint, with bounds.

`bounds` turns each rule into a formula that can be tested on a part that is only partly chosen.
`regions` pairs it with the plain evaluator, which has the last word on every part. `exploring`
finds the parts of a region, and `ordering` the best of them.
"""
