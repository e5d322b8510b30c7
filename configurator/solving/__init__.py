"""Counts, ranks and lists the parts that satisfy the offers and the rules.

Other packages use these names alone. A `Solver` is one compiled product, a `Question` is one
application put to it, and a `Subset` is some of its parts, said in the model's words:

    question = solver.ask(application, meter)
    nearly = question.considered.where(Passes(torque), Not(Fails(speed)), Has(size, (0, 1)))
    nearly.feasible(), nearly.count(), nearly.options(size), nearly.page(0, 20)
    nearly.best([Shortfall((bore,))])
"""

from configurator.solving.common_parts import Spellings
from configurator.solving.conditions import (
    Condition,
    Cost,
    Fails,
    Has,
    HowMany,
    Measure,
    MissesAlike,
    Not,
    Passes,
    Shortfall,
    Unknown,
    Within,
    departures,
    picked,
)
from configurator.solving.interface import Availability, Question, Status, Subset, Trial
from configurator.solving.ranking.ordering import sortable
from configurator.solving.solver import Solver

__all__ = [
    "Availability",
    "Condition",
    "Cost",
    "Fails",
    "Has",
    "HowMany",
    "Measure",
    "MissesAlike",
    "Not",
    "Passes",
    "Question",
    "Shortfall",
    "Solver",
    "Spellings",
    "Status",
    "Subset",
    "Trial",
    "Unknown",
    "Within",
    "departures",
    "picked",
    "sortable",
]
