"""Reads XLSX, XLS and ODS workbooks into grids.

XLSX and ODS are read straight from their XML. The fast libraries drop what a catalog depends on:
number formats (035, 15%), error cells, and whether a formula has a saved value.
"""

from configurator.catalog.formats.workbooks.read import read_workbook

__all__ = ["read_workbook"]
