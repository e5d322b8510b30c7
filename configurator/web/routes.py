"""The questions that can be posted to a product: one table serves them and describes them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from configurator.api.parts import OfferedPart, Part
from configurator.api.quotes import Quote
from configurator.api.results import Selection, Tally
from configurator.api.verdicts import Comparison, Explanation, Replay, Verdict
from configurator.explain.records import Json
from configurator.web import bodies as b
from configurator.web.answers import Handlers
from configurator.web.documents import Batch, Options
from configurator.web.views import View

JSON, HTML, SVG = "application/json", "text/html", "image/svg+xml"


@dataclass(frozen=True)
class Route:
    """One kind of question: who answers it, what it takes and what it gives."""

    answer: Callable[[Handlers, Any], Json | str]
    body: type[b.Pinned]
    reply: object  # the class that declares the fields of a JSON reply
    summary: str
    media_type: str = JSON
    one_part: bool = False  # it reads a single part, so it never queues behind a search

    @property
    def name(self) -> str:
        return self.answer.__name__


# Of two kinds of reply, the one with more fields is first: generated clients take the first fit.
ROUTES = (
    Route(Handlers.select, b.SelectQuestion, Selection, "The valid parts, and why others are not"),
    Route(Handlers.count, b.Question, Tally, "The counts alone"),
    Route(Handlers.options, b.OptionsQuestion, Options, "The options that lead to a valid part"),
    Route(
        Handlers.validate, b.ValidateQuestion, Verdict, "May this part be ordered?", one_part=True
    ),
    Route(Handlers.explain, b.ExplainQuestion, Comparison | Explanation, "One part's working"),
    Route(Handlers.decode, b.PartQuestion, Part | OfferedPart, "A number's choices", one_part=True),
    Route(Handlers.encode, b.Question, OfferedPart, "The number for some choices", one_part=True),
    Route(Handlers.batch, b.BatchQuestion, Batch, "Check or fill many order lines"),
    Route(Handlers.quote, b.PartQuestion, Quote, "A verdict to store", one_part=True),
    Route(Handlers.replay, b.ReplayQuestion, Replay, "Check a stored quote again", one_part=True),
    Route(Handlers.view, b.ViewQuestion, View, "An answer in words, as the page draws it"),
    Route(Handlers.sheet, b.SheetQuestion, None, "A printable sheet", HTML),
    Route(Handlers.plot, b.PlotQuestion, None, "A rating curve with the duty point", SVG),
)
