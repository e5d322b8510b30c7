"""The shapes of the replies, for OpenAPI. Tests hold the library's real replies to these."""

from __future__ import annotations

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from configurator.api.description import ChoiceInfo, InputInfo, RuleInfo
from configurator.api.results import Rejection
from configurator.api.verdicts import Repair
from configurator.explain.records import (
    Conflict,
    Counts,
    Curve,
    Headroom,
    Option,
    Quantity,
    RaisedWarning,
    Reason,
    Skipped,
    Step,
    Suggestion,
    Term,
)
from configurator.web.bodies import StoredQuote


class Reply(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class Error(Reply):
    code: str
    message: str
    help: str
    file: str | None
    line: int | None
    column: int | None
    name: str | None
    """The input, choice or `require` at fault."""


class Notice(Reply):
    code: str
    message: str
    help: str
    name: str | None
    file: str | None
    line: int | None


class Errors(Reply):
    errors: list[Error]


class Health(Reply):
    status: Literal["ok"]


class Heading(Reply):
    product: str
    revision: str


class Summary(Heading):
    title: str
    offered: int
    reload_errors: list[Error]
    """Why the latest edit is not the revision being served."""


class Products(Reply):
    products: list[Summary]
    reload: bool
    """Whether saved edits take effect while the server runs."""
    max_page: int


class Description(Summary):
    part_number: str
    """The template."""
    inputs: list[InputInfo]
    choices: list[ChoiceInfo]
    rules: list[RuleInfo]
    reports: dict[str, str]
    systems: dict[str, dict[str, Quantity]]
    """For `metric` and `imperial`: the unit that each input is shown in, and its default there."""
    omitted: dict[str, int] = Field(default_factory=dict)
    """For each choice with more keys than the page cap, how many are not listed."""


class Part(Reply):
    part_number: str
    status: Literal["valid", "consult", "rejected", "not_offered"]
    """Only `valid` says that the part may be ordered."""
    choices: dict[str, str]
    values: dict[str, Quantity]
    warnings: list[RaisedWarning]
    reasons: list[Reason]
    checks: list[Reason] = Field(default_factory=list)


class OfferedPart(Reply):
    part_number: str
    choices: dict[str, str]


class Answer(Heading):
    skipped: list[Skipped]
    """The rules that were not checked, or only in part, for want of an optional input."""
    notices: list[Notice]
    """What was read in a way that its writer may not have meant."""


class Tally(Answer):
    inputs: dict[str, Quantity]
    picks: dict[str, str]
    values: dict[str, Quantity]
    warnings: list[RaisedWarning]
    counts: Counts
    """Exact integers, which may pass 2^64."""


class Selection(Tally):
    """`conflict`, `nearest` and `suggestions` are there when no part is valid."""

    valid: list[Part]
    consult: list[Part]
    rejected: list[Part]
    rejections: list[Rejection] = Field(default_factory=list)
    conflict: Conflict | None = None
    nearest: list[Part] = Field(default_factory=list)
    suggestions: list[Suggestion] = Field(default_factory=list)


class Options(Answer):
    options: dict[str, list[Option]]
    omitted: dict[str, int] = Field(default_factory=dict)
    """For each choice that goes on after this page, how many options follow."""


class Verdict(Part, Answer):
    pass


class Replay(Verdict):
    quote: StoredQuote
    rules_changed: bool
    verdict_changed: bool


class Explanation(Verdict):
    inputs: dict[str, Quantity]
    picks: dict[str, str]
    working: dict[str, list[Step]]
    curves: list[Curve]
    headroom: list[Headroom]
    repair: Repair | None


class Ranking(Reply):
    winner: str | None
    message: str
    terms: list[Term]


class Comparison(Explanation):
    versus: Explanation
    ranking: Ranking


class CheckedLine(Reply):
    line: int
    """Its place in the batch, counting from 1."""
    status: Literal["valid", "consult", "rejected", "not_offered", "none", "error", "limit"]
    """A part's status; or no part is valid, the line is bad, or the budget ran out."""
    part_number: str
    message: str
    reasons: list[Reason]
    warnings: list[RaisedWarning]
    skipped: list[Skipped]
    errors: list[Error]
    notices: list[Notice]


class Batch(Heading):
    lines: list[CheckedLine]
