"""One view of an answer: what is said, in what order, and rounded how.

`part`, `selection` and `comparison` turn an answer into the few kinds of block in `blocks`. The
terminal, the printout and the web page only draw those, so what a view says shows on all three.
The idea is that of numbat's `markup.rs`: mark text by what it is, and let each medium style it.
"""
