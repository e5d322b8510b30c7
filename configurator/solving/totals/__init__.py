"""Rules and offers over many choices, as chains of running partial results.

A table of `a + b + … + z <= cap` has a cell for every combination. Taken a term at a time, all
that matters of the terms so far is their sum, and sums that are past the cap are all alike. This is
the cost-expanded decision diagram of Andersen, Hadzic and Pisinger, "Interactive cost configuration
over decision diagrams", JAIR 37 (2010).

Once per product, `plan` takes a rule apart, and `links` turns an offer into small tables. Once per
question, `running` scales the terms to integers and `restricted` counts the parts, by `cap` for
one limit on one sum and by `unfolding` for anything else.
"""
