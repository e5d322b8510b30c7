"""The schema of a YAML catalog."""

from __future__ import annotations

from configurator.authoring.schemas import forms
from configurator.authoring.schemas.forms import TEXT, TEXT_OR_NOTHING, Schema, described
from configurator.catalog.settings import SHAPES
from configurator.catalog.titles.column_units import TYPES
from configurator.catalog.yaml_words import PAIRED, REMARKS, SETTINGS, Form, Setting

_TYPE = described(
    {"anyOf": [{"enum": [*TYPES, *(f"number {shape}" for shape in SHAPES)]}, TEXT_OR_NOTHING]},
    f"A unit such as `N.m`, or {', '.join(TYPES)}. It may end in {' or '.join(SHAPES)}.",
)
_TYPED = forms.by_name({"$ref": "#/definitions/type"})
_COLUMNS: Schema = {"type": "array", "items": {"anyOf": [_TYPED, TEXT_OR_NOTHING]}}
_ONE_COLUMN: Schema = {
    "anyOf": [{**_TYPED, "minProperties": 1, "maxProperties": 1}, {**_COLUMNS, "maxItems": 1}, TEXT]
}
_ROW: Schema = {
    "anyOf": [{"type": "integer", "minimum": 1}, {"type": "string", "pattern": "^0*[1-9][0-9]*$"}]
}
_REMARK = described({"anyOf": [TEXT, {}]}, "A remark for people, which is not read.")
_FORMS: dict[Form, Schema] = {
    "text": TEXT,
    "texts": forms.one_or_several(TEXT_OR_NOTHING),
    "key": forms.one_or_several(TEXT),
    "row": _ROW,
    "rows": forms.one_or_several(_ROW),
    "encoding": {**TEXT, "examples": ["cp1250", "cp1251", "mac-roman", "shift-jis"]},
    "columns": {"anyOf": [_TYPED, _COLUMNS]},
    "rename": forms.by_name(TEXT),
    "across": _ONE_COLUMN,
    "cells": _ONE_COLUMN,
}


def catalog_schema() -> Schema:
    """It knows the settings. What the cells may hold is for the reader to say."""
    remarks = dict.fromkeys(REMARKS, _REMARK)
    rows = described(
        {"type": ["array", "object"]},
        "The rows: each a list in the order of `columns`, or names with values.",
    )
    own = {name: _setting(setting) for name, setting in SETTINGS.items()}
    needs = {name: ["file"] for name, setting in SETTINGS.items() if setting.needs_file}
    table = {
        **forms.settings({"rows": rows, **own, **remarks}),
        "oneOf": [{"required": ["rows"]}, {"required": ["file"]}],
        "dependencies": needs | {name: [other] for name, other in PAIRED.items()},
    }
    return {
        **forms.DRAFT,
        "title": "A configurator catalog",
        "type": "object",
        # Other sections stay open: they may hold anchors, which a schema cannot see.
        "properties": {
            "tables": described(forms.by_name(table), "The tables, by name."),
            **remarks,
        },
        "required": ["tables"],
        "definitions": {"type": _TYPE},
    }


def _setting(setting: Setting) -> Schema:
    takes = setting.takes
    return described(
        _FORMS[takes] if isinstance(takes, str) else forms.one_of(takes), setting.meaning
    )
