"""A small product that the language's tests add their own statements to."""

import pytest

from configurator.diagnostics.errors import LoadError
from configurator.language import load_model
from configurator.support.files import MemoryFiles

CATALOG = """\
tables:
  hubs:
    columns: {size: text, torque: lbf.in, max_speed: rpm, finish: text, stocked: boolean}
    rows:
      - [L070, 43, 14000, zinc-plated, yes]
      - [L095, 194, 9000, black, no]
  ratings:
    columns: {hub: text, speed: rpm, power: hp}
    rows:
      - [L070, 1800, 1.2]
      - [L095, 1800, 5.5]
"""
BASE = """\
catalog "parts.yaml"
input power: hp
input speed: rpm
input shaft: in optional
input ambient: °F
input duty: one of "uniform", "shock"
choose hub from hubs
"""
FILES = {
    "parts.yaml": CATALOG,
    "base.rules": BASE,
    "bores.csv": "bore,code,price,depth (mm)\n035,7,12,10\n35,8,call,20\n50,9,14,\n",
    "pairs.csv": "hub,bore\nL070,035\nL095,35\n",
    "any.csv": "hub,finish\nL070,*\nL095,black\n",
}


def load(text, **files):
    """Loads `text` as the whole rule file. `a_csv="…"` adds the file `a.csv`."""
    extra = {name.replace("_", "."): content for name, content in files.items()}
    return load_model("test.rules", MemoryFiles({**FILES, **extra, "test.rules": text}))


def load_more(text, **files):
    """Loads `text` on top of the small product."""
    return load(f'{text}\ninclude "base.rules"\n', **files)


def errors_of(text, loader=load_more, **files):
    with pytest.raises(LoadError) as raised:
        loader(text, **files)
    return raised.value.errors


def value_of(expression, before="", **files):
    return load_more(f"{before}\nlet it = {expression}", **files).lets["it"].value
