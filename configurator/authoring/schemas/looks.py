"""The schema of a looks file. The reader names the settings, and this gives each its form."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from configurator.authoring.schemas import forms
from configurator.authoring.schemas.forms import TEXT, Schema, described
from configurator.language.looks.entries import TRUTHS
from configurator.language.looks.reading import SECTIONS
from configurator.language.model.looks import ASPECTS, Group, Maker, Ordering

_TEXTS = forms.one_or_several(forms.TEXT_OR_NOTHING)
_MAKER = {
    "name": described(TEXT, "At the head of the page and of the sheet."),
    "logo": described(TEXT, "A picture's path or link."),
    "colour": described(TEXT, 'Six or three hex digits in quotes, as in `"#0b6b57"`.'),
    "link": described(TEXT, "Where the name and the logo lead."),
    "legal": described(TEXT, "At the foot of the page and of the sheet."),
}
_PRODUCT = {
    "description": described(TEXT, "A sentence on the product."),
    "picture": described(TEXT, "A picture's path or link."),
    "datasheet": described(TEXT, "A datasheet's path or link."),
}
_GROUP = {
    "title": described(TEXT, "The group's heading."),
    "inputs": described(_TEXTS, "Its inputs, in the order in which they are asked for."),
    "help": described(TEXT, "A sentence at the head of the group."),
    "diagram": described(TEXT, "A picture at the head of the group."),
    "advanced": described(forms.one_of(TRUTHS), "`yes` folds the group away."),
}
_ORDER = {
    "mail": described(TEXT, "The address to which a quote may be mailed."),
    "address": described(TEXT, "The link to which a quote may be posted."),
    "hosts": described(_TEXTS, "The sites whose pages may show this one in a frame."),
}


def looks_schema() -> Schema:
    """It knows the settings. Whether a name is the product's is for the reader to say."""
    of_option = _aspects(TEXT, "The column with an option's {}.")
    of_part = _aspects(_TEXTS, "Its {}, as `CHOICE.COLUMN`.")
    group = {**_settings(Group._fields, _GROUP), "required": ["title", "inputs"]}
    sections = {
        "maker": described(_settings(Maker._fields, _MAKER), "Whose page and sheet it is."),
        "product": described(_settings(ASPECTS, _PRODUCT), "What is shown of the product."),
        "groups": described(forms.one_or_several(group), "Inputs that are asked for together."),
        "help": described(_by_name(TEXT), "A sentence under each input or choice."),
        "examples": described(_TEXTS, "The examples that the page offers."),
        "choices": described(_by_name(of_option), "For each choice, the columns that are shown."),
        "part": described(of_part, "The columns that are shown of a part."),
        "figures": described(_by_name(TEXT), "A heading for each `CHOICE.COLUMN` to be listed."),
        "order": described(_settings(Ordering._fields, _ORDER), "Where a quote may be sent."),
    }
    return {**forms.DRAFT, "title": "A product's looks", **_settings(SECTIONS, sections)}


def _settings(names: Iterable[str], known: Mapping[str, Schema]) -> Schema:
    """A section may stand with nothing under it."""
    return {**forms.settings({name: known[name] for name in names}), "type": ["object", "null"]}


def _aspects(form: Schema, meaning: str) -> Schema:
    return _settings(ASPECTS, {one: described(form, meaning.format(one)) for one in ASPECTS})


def _by_name(value: Schema) -> Schema:
    return {**forms.by_name(value), "type": ["object", "null"]}
