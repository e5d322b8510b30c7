"""The sheets themselves: which blocks each has, and in what order."""

from __future__ import annotations

from pathlib import Path

from configurator.api.parts import Parts
from configurator.api.product import Product
from configurator.api.results import Result
from configurator.api.verdicts import Comparison, Explanation
from configurator.explain.records import Quantity, Reason
from configurator.present.notices import joint
from configurator.present.printout import blocks
from configurator.present.printout.blocks import Labels
from configurator.present.printout.markup import Content, section, serialise, table, tag

STYLE = Path(__file__).with_name("printout.css").read_text(encoding="utf-8")

_STANDING = {
    "valid": "Valid for this application",
    "consult": "Consult the factory",
    "rejected": "Rejected for this application",
    "not_offered": "Not offered",
}


def selection_printout(
    product: Product, result: Result, limit: int | None = 10, offset: int = 0
) -> str:
    """The best part with its working, then a page of the others. With no limit, all of them."""
    labels = Labels(product.describe())
    lead = result.valid[:1] or result.consult[:1] or result.nearest[:1]
    part = result.explain(lead[0]) if lead else None
    valid = blocks.valid_parts(labels, result.valid.stream(offset, limit), offset + 1)
    consult = blocks.doubted_parts(labels, result.consult.stream(offset, limit))
    best = part if part is not None and part.status == "valid" else None
    own: dict[str, Quantity | str] = {**best.choices, **lead[0].values} if best else {}
    return _document(
        product,
        "Selection sheet",
        best.part_number if best else "no valid part",
        _outcome(result, best),
        blocks.warnings(labels, result, best.warnings if best else result.warnings),
        blocks.notice_flag(result.notices),
        _columns(
            blocks.application(labels, result),
            section("What it needs", blocks.facts(labels, result.values)),
            section(best.part_number, blocks.facts(labels, own)) if best else None,
        ),
        _remedies(labels, result),
        _verdicts(labels, part) if part is not None else None,
        blocks.noticed(result.notices),
        section(_page("Valid parts, best first", result.valid, limit, offset), valid),
        section(_page("Consult the factory", result.consult, limit, offset), consult),
        section("Why parts were rejected", _rejections(labels, result)),
        _working(labels, part) if part is not None else None,
    )


def part_printout(product: Product, subject: Explanation | Comparison) -> str:
    """One part's verdict with its working, or two parts side by side."""
    labels = Labels(product.describe())
    if isinstance(subject, Comparison):
        return _comparison_sheet(product, labels, subject)
    return _document(
        product,
        "Part sheet",
        subject.part_number,
        _standing(labels, subject),
        blocks.warnings(labels, subject, subject.warnings),
        blocks.notice_flag(subject.notices),
        _columns(
            blocks.application(labels, subject),
            section("Choices", blocks.facts(labels, subject.choices)),
            section("Calculated values", blocks.facts(labels, subject.values)),
        ),
        _verdicts(labels, subject),
        blocks.noticed(subject.notices),
        section("Headroom", blocks.headroom(labels, subject)),
        section("Working", blocks.working(labels, subject)),
    )


def _comparison_sheet(product: Product, labels: Labels, comparison: Comparison) -> str:
    parts = first, second = comparison.first, comparison.second
    numbers = [part.part_number for part in parts]
    notices = joint(first.notices, second.notices)
    terms = (
        (f"{t.name}, {t.prefer} first", f"{t.first:6}", f"{t.second:6}", "Decides" * t.decides)
        for t in comparison.terms
    )
    return _document(
        product,
        "Comparison",
        " and ".join(numbers),
        _columns(_standing(labels, first), _standing(labels, second)),
        tag("p.lead", comparison.message),
        blocks.warnings(labels, first, ()),
        blocks.notice_flag(notices),
        (
            tag("p.note", tag("b", f"Warning for {part.part_number}. "), warning.message)
            for part in parts
            for warning in part.warnings
        ),
        _columns(
            blocks.application(labels, first),
            section("Ranking", table("terms", ("Preference", *numbers, ""), terms)),
        ),
        section("Side by side", table("pair", ("", *numbers), _pairs(labels, first, second))),
        (_verdicts(labels, part) for part in parts),
        blocks.noticed(notices),
        (_working(labels, part) for part in parts),
    )


def _pairs(labels: Labels, *parts: Explanation) -> list[tuple[Content, ...]]:
    sides = [{**p.choices, **{name: f"{v:4}" for name, v in p.values.items()}} for p in parts]
    names = dict.fromkeys(name for side in sides for name in side)
    return [(labels.of(name), *(side.get(name) for side in sides)) for name in names]


def _document(product: Product, kind: str, subject: str, *content: Content) -> str:
    title = product.title or product.id
    head = tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{title}: {subject}"),
        tag("style", STYLE),
    )
    origin = tag("p.origin", f"Product {product.id}", tag("br"), f"Revision {product.revision}")
    header = tag("header", tag("div", tag("p.kind", kind), tag("h1", title)), origin)
    footer = tag(
        "footer",
        "A margin is what a part has to spare, as a share of what is required. "
        f"This sheet holds for the inputs shown and for revision {product.revision} of the rules.",
    )
    page = tag("html", head, tag("body", header, tag("main", content), footer), lang="en")
    return f"<!doctype html>\n{serialise(page, 'html')}\n"


def _columns(left: Content, *right: Content) -> Content:
    return tag("div.columns", tag("div", left), tag("div", right))


def _banner(status: str, words: str, subject: str, detail: Content) -> Content:
    return tag(f"div.banner.{status}", tag("p.kind", words), tag("p.subject", subject), detail)


def _outcome(result: Result, best: Explanation | None) -> Content:
    counts = result.counts
    tally = tag(
        "p",
        f"{counts.offered:,} offered: {counts.valid:,} valid, "
        f"{counts.consult:,} to ask the factory about, {counts.rejected:,} rejected.",
    )
    if best:
        return _banner("valid", "Best valid part", best.part_number, tally)
    conflict = tag("p", result.conflict.message) if result.conflict else None
    status, words = ("consult", _STANDING["consult"]) if counts.consult else ("rejected", "Result")
    return _banner(status, words, "No part is valid", (conflict, tally))


def _standing(labels: Labels, part: Explanation) -> Content:
    detail = [tag("p", _objection(labels, reason)) for reason in part.reasons]
    if repair := part.repair:
        changes = ", ".join(f"{labels.of(name)} {key}" for name, key in repair.change.items())
        detail.append(
            tag("p", "The nearest valid part is ", tag("b", repair.part_number), f": {changes}.")
        )
    return _banner(part.status, _STANDING[part.status], part.part_number, detail)


def _objection(labels: Labels, reason: Reason) -> str:
    return f"{reason.label or labels.rule(reason.rule)}: {reason.message}."


def _verdicts(labels: Labels, part: Explanation) -> Content:
    title = f"Verdicts on {part.part_number}"
    return section(title, blocks.verdicts(labels, part), blocks.plots(part))


def _working(labels: Labels, part: Explanation) -> Content:
    return section(f"Working for {part.part_number}", blocks.working(labels, part))


def _remedies(labels: Labels, result: Result) -> Content:
    ideas = [tag("li", suggestion.message) for suggestion in result.suggestions]
    return (
        section("What would work", tag("ul", ideas) if ideas else None),
        section("Nearest misses", blocks.doubted_parts(labels, result.nearest)),
    )


def _rejections(labels: Labels, result: Result) -> Content:
    rows = (
        (
            labels.rule(each.rule),
            f"{each.count:,}",
            (tag("b", each.part_number), ": ", blocks.finding(each.reason, each.others)),
            blocks.margin(each.reason),
        )
        for each in result.rejections
    )
    return table("verdicts", ("Rule", "Parts", "Nearest miss", "Margin"), rows)


def _page(title: str, parts: Parts, limit: int | None, offset: int) -> str:
    end = parts.total if limit is None else min(offset + limit, parts.total)
    whole = not offset and end == parts.total
    return title if whole else f"{title}: {offset + 1:,} to {end:,} of {parts.total:,}"
