"""`fmt`: one layout for rule files. It moves spaces and line breaks, and never a word."""

from configurator.authoring.format.files import Reformatted, reformat
from configurator.authoring.format.text import format_text

__all__ = ["Reformatted", "format_text", "reformat"]
