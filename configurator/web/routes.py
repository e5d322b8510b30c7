"""The questions that can be posted to a product: one table serves them and describes them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from configurator.explain.records import Json
from configurator.web import bodies as b
from configurator.web import schemas as s
from configurator.web.answers import Handlers

JSON, HTML, SVG = "application/json", "text/html", "image/svg+xml"


@dataclass(frozen=True)
class Route:
    answer: Callable[[Handlers, Any], Json | str]
    body: type[b.Pinned]
    reply: object  # the schema of a JSON reply
    summary: str
    media_type: str = JSON
    one_part: bool = False  # it reads a single part, so it never queues behind a search

    @property
    def name(self) -> str:
        return self.answer.__name__


ROUTES = (
    Route(
        Handlers.select, b.SelectQuestion, s.Selection, "The valid parts, and why others are not"
    ),
    Route(Handlers.count, b.Question, s.Tally, "The counts alone"),
    Route(Handlers.options, b.OptionsQuestion, s.Options, "The options that lead to a valid part"),
    Route(
        Handlers.validate, b.ValidateQuestion, s.Verdict, "May this part be ordered?", one_part=True
    ),
    Route(Handlers.explain, b.ExplainQuestion, s.Explanation | s.Comparison, "One part's working"),
    Route(
        Handlers.decode, b.PartQuestion, s.OfferedPart | s.Part, "A number's choices", one_part=True
    ),
    Route(Handlers.encode, b.Question, s.OfferedPart, "The number for some choices", one_part=True),
    Route(Handlers.batch, b.BatchQuestion, s.Batch, "Check or fill many order lines"),
    Route(Handlers.quote, b.PartQuestion, b.StoredQuote, "A verdict to store", one_part=True),
    Route(Handlers.replay, b.ReplayQuestion, s.Replay, "Check a stored quote again", one_part=True),
    Route(Handlers.sheet, b.SheetQuestion, None, "A printable sheet", HTML),
    Route(Handlers.plot, b.PlotQuestion, None, "A rating curve with the duty point", SVG),
)
