"""Draws a view's blocks as HTML."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from configurator.present import blocks as b
from configurator.present.printout.markup import Content, prose, table, tag
from configurator.present.printout.pictures import embedded, margin_bar, rating_plot


def draw(blocks: Iterable[b.Block]) -> Content:
    """Every block, in order."""
    return [_block(block) for block in blocks]


def _block(block: b.Block) -> Content:  # noqa: C901
    match block:
        case b.Section(key, title, inner, note, tone):
            heading = tag("h2", _words(title), tag("small", _words([note]))) if title else None
            return tag(
                f"section.verdict.{tone}" if tone else f"section.{key}", heading, draw(inner)
            )
        case b.Line(words, role):
            line = tag(f"p.{role or 'line'}", _words(words))
            return line if any(line.itertext()) else None
        case b.Given(facts, title):
            return tag("section", tag("h2", title.text), _facts(facts)) if title else _facts(facts)
        case b.Facts(facts):
            return _facts(facts)
        case b.Checks(checks, rest):
            rows = ((c.rule.text, _words([c.verdict]), *_finding(c)) for c in checks)
            return table("checks", ("Rule", "Verdict", "Finding", "Margin"), rows), rest
        case b.Table(cells, headings):
            return table("plain", headings, ([*map(_words, row)] for row in cells))
        case b.Portrait():
            return portrait(block)
        case b.Bill():
            return _bill(block)
        case b.Undecided(title, choices, advice):
            asked = "; ".join(map(_unasked, choices))
            return tag("p.caution", tag("span.unknown", f"{title}: "), f"{asked}. {advice}")
        case b.SideBySide():
            return table("pair", ("", *block.part_numbers, ""), _pairs(block))
        case b.Equation():
            return _equation(block)
        case b.Plot(curve, reasons):
            return rating_plot(curve, reasons)
        case b.PartList(parts, ranked):
            return _ranked(parts) if ranked else _objections(parts)
        case b.Changes(changes):
            return tag("ul", (tag("li", _words(change.words)) for change in changes))
        case b.Note(words, place, code, help, others):
            origin = " · ".join(filter(None, (place.text if place else "", code)))
            more = (tag("small", prose(text)) for text in (help, others, origin) if text)
            return tag("div.note", _words(words), more)


def _words(words: b.Words) -> Content:
    return [prose(span) if isinstance(span, str) else _span(span) for span in words]


def _span(span: b.Span) -> Content:
    if span.kind in ("prose", "input") and not span.tone:
        return prose(span.text)
    bar = None if span.share is None else margin_bar(span.share, span.tone)
    text = span.text if span.kind in ("part", "key", "value") else prose(span.text)
    return tag(".".join(filter(None, ("span", span.kind, span.tone))), bar, text)


def _facts(facts: Sequence[b.Fact]) -> Content:
    return tag(
        "dl", (tag("div", tag("dt", label.text), tag("dd", value)) for label, value in facts)
    )


def portrait(block: b.Portrait) -> Content:
    """The words beside the picture. A datasheet that is a file has no address on paper."""
    sheet = block.datasheet
    link = tag("a", sheet.text, href=sheet.text) if sheet and not sheet.file else None
    words = [
        tag("p", block.description) if block.description else None,
        None if link is None else tag("p", "Datasheet: ", link),
    ]
    figures, image = _facts(block.figures) if block.figures else None, embedded(block.picture)
    if all(each is None for each in (*words, figures, image)):
        return None
    return tag("div.portrait", tag("div", words, figures), image)


def _bill(bill: b.Bill) -> Content:
    columns = 5 if bill.lines[0].amount else 3
    total = [("Sum of the lines", "", "", "", bill.total)] if bill.total else []
    headings = ("Item", "Description", "Quantity", "Each", "Amount")
    return table("bill", headings[:columns], (row[:columns] for row in (*bill.lines, *total)))


def _unasked(each: b.Unasked) -> str:
    others = ", ".join([*each.others, *[f"{each.more:,} more"] * bool(each.more)])
    return f"{each.label.text} {each.key}" + f" (or {others})" * bool(others)


def _finding(check: b.Check) -> tuple[Content, Content]:
    hint = tag("small", check.hint) if check.hint else None
    return (prose(check.message), hint), _span(check.margin)


def _pairs(block: b.SideBySide) -> Iterator[Sequence[Content]]:
    yield [tag("b", "Verdict"), *map(_span, block.verdicts), None]
    for title, rows in block.groups.items():
        yield [tag("b", title), None, None, None]
        yield from ([_words([cell]) for cell in row] for row in rows)


def _equation(step: b.Equation) -> Content:
    first, *later = step.stages or [step.value + step.remark]
    name = (tag("b", step.name), " = " if step.depth else " ") if step.name else None
    stages = (tag("small", "= " * bool(step.depth), stage) for stage in later)
    return tag(
        f"div.step.depth{step.depth}", tag("code", name, first, stages), tag("b", step.value)
    )


def _ranked(parts: Iterable[b.Listed]) -> Content:
    def row(part: b.Listed) -> tuple[Content, ...]:
        keys = ", ".join(f"{label.text} {key}" for label, key in part.keys)
        price = tag("b.price", part.price) if part.price else None
        notes = (tag("small", tag("span.unknown", "Warning: "), w) for w in part.warnings.values())
        least = part.checks[part.tightest[0]] if part.tightest else None
        tightest = (least.rule.text, _span(least.margin)) if least else (None, None)
        return (
            (tag("span.rank", f"{part.rank:,}"), part.part_number),
            (price, keys, notes),
            *tightest,
        )

    return table("parts", ("Part number", "Choices", "Tightest rule", "Margin"), map(row, parts))


def _objections(parts: Iterable[b.Listed]) -> Content:
    rows = (
        (None if later else part.part_number, why.rule.text, prose(why.message), _span(why.margin))
        for part in parts
        for later, why in enumerate(part.checks)
    )
    return table("parts", ("Part number", "Rule", "Finding", "Margin"), rows)
