"""Printable selection sheets: one HTML file each, with no script and nothing to fetch."""

from configurator.present.sheet.documents import part_sheet, selection_sheet

__all__ = ["part_sheet", "selection_sheet"]
