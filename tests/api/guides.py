"""A small rack and a small axis, to which the tests of totals, lists and prices add statements."""

import pytest

import configurator
from configurator import InputError, LoadError

FILES = {
    "modules.csv": (
        "card,kind,points,current (mA),ambient (degC),price (USD),code\n"
        "DI16,input,16,90,60,109.41,A\nDI32,input,32,150,55,189.99,B\nAO4,analog,4,320,50,250.10,C\n"
    ),
    "extras.csv": "extra,code,price (USD)\nheater,H,20.05\nfan,F,\ncover,K,5\n",
    "supplies.csv": "supply,current (mA),price (USD)\nP1,400,80\nP2,1000,120.10\n",
    "fluids.csv": "fluid,density (kg/m^3)\nwater,998\noil,870\nslurry,\n",
    "ratings.csv": "pitch (mm),720,960,1440\n100,1,2,3\n200,2,4,\n",
    "motors.csv": (
        "motor,torque (N.m),ratio,supply,mains,pitch (mm)\n"
        "M1,2,2.5,18-30,230/400,150\nM2,5,2.4,10-30,230,100\n"
    ),
    "axis.yaml": """\
tables:
  ratings: {file: ratings.csv, columns: {pitch: mm}, across: {speed: rpm}, cells: {power: kW}}
  motors: {file: motors.csv, columns: {supply: V range, mains: V list}}
""",
}
RACK = 'choose supply from "supplies.csv"\nchoose cards up to 3 from "modules.csv"\n'
EXTRAS = 'choose supply from "supplies.csv"\nchoose extras any from "extras.csv"\n'
AXIS = 'catalog "axis.yaml"\nchoose motor from motors\n'


def product(*statements, **files):
    """`a_csv="…"` adds the file `a.csv`."""
    extra = {name.replace("_", "."): text for name, text in files.items()}
    return configurator.loads("\n".join(statements), files=FILES | extra)


def load_error(*statements, **files):
    with pytest.raises(LoadError) as raised:
        product(*statements, **files)
    return raised.value.errors[0]


def input_error(ask, *arguments):
    with pytest.raises(InputError) as raised:
        ask(*arguments)
    return raised.value.errors[0]


def numbers(parts):
    return list(parts.part_numbers())


def why(verdict):
    return [reason.message for reason in verdict.reasons]
