"""Printouts of an answer: one HTML file each, with no script and nothing to fetch."""

from configurator.present.printout.documents import part_printout, selection_printout

__all__ = ["part_printout", "selection_printout"]
