"""Each kind of block, as lines and tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.text import Text

from configurator.cli.drawing import lists, ranked
from configurator.cli.drawing.spans import margin_bar, pairs, styled, typed
from configurator.cli.terminal.screen import Column, Screen, Words, joined, sentence, text, whole
from configurator.diagnostics.errors import listing
from configurator.present import blocks as b

_MOST_UNDECIDED, _MOST_OTHERS = 4, 3


def draw(screen: Screen, blocks: Iterable[b.Block], indent: int = 0) -> None:  # noqa: C901
    """Each block is printed as soon as the view has it."""
    for block in blocks:
        match block:
            case b.Section():
                _section(screen, block)
            case b.Line(words, role) if words:
                screen.line(styled(words), indent=indent, hang=2 * bool(role))
            case b.Line():
                screen.gap()
            case b.Given(facts, title) if title:
                screen.line(text(f"{typed(title)} ", "dim"), pairs(facts, "dim"), hang=2)
            case b.Given(facts):
                screen.line(pairs(facts, "dim"), indent=indent)
            case b.Facts(facts):
                _facts(screen, facts)
            case b.Checks():
                _checks(screen, block)
            case b.Table(rows, headings, numeric) if rows:
                titles = headings or [""] * len(rows[0])
                columns = [Column(title, n in numeric) for n, title in enumerate(titles)]
                screen.table(([*map(styled, row)] for row in rows), columns, prose=True)
            case b.Bill():
                _bill(screen, block)
            case b.Undecided():
                _undecided(screen, block)
            case b.SideBySide():
                _side_by_side(screen, block)
            case b.Equation():
                _equation(screen, block)
            case b.PartList():
                (ranked.valid if block.ranked else lists.objections)(screen, block)
            case b.Changes(changes):
                places = (str(n) * screen.numbered for n in range(1, len(changes) + 1))
                screen.table(
                    zip(places, (styled(c.words) for c in changes), strict=True), prose=True
                )
            case b.Note():
                _note(screen, block)
            case b.Plot() | b.Table() | b.Portrait():
                pass
            case _:
                _undrawn: None = block  # mypy fails here on a kind of block that has no case


def _section(screen: Screen, section: b.Section) -> None:
    screen.gap()
    if section.title:
        screen.heading(styled(section.title, "bold"), styled([section.note], "dim"))
    draw(screen, section.blocks, 2)


def _facts(screen: Screen, facts: Sequence[b.Fact]) -> None:
    """In two columns where there is room."""
    rows: list[list[Words]] = [[typed(label), whole(value, "bold")] for label, value in facts]
    half = (len(rows) + 1) // 2
    doubled = [[*x, " ", *y] for x, y in zip_longest(rows[:half], rows[half:], fillvalue=["", ""])]
    if len(rows) > 1 and screen.fits(doubled):
        screen.table(doubled)
    else:
        screen.table(rows, prose=True)


def _checks(screen: Screen, block: b.Checks) -> None:
    outcomes = {check.verdict.tone for check in block.checks}
    rows = [
        [
            styled([check.verdict] if outcomes != {"passed"} else []),
            typed(check.rule),
            margin_bar(check.margin, "failed" in outcomes),
            styled([] if check.margin.share is None else [check.margin]),
            sentence(check.message),
        ]
        for check in block.checks
    ]
    screen.table(rows, [Column(), Column(), Column(), Column(right=True), Column()], prose=True)
    if block.rest:
        screen.line(text(block.rest, "dim"), indent=2)
    for hint in dict.fromkeys(check.hint for check in block.checks if check.hint):
        screen.line(text("Hint: ", "dim"), sentence(hint), indent=2, hang=2)


def _bill(screen: Screen, bill: b.Bill) -> None:
    rows: list[list[Words]] = [
        [
            f"{line.quantity} x",
            whole(line.item, "bold"),
            line.each,
            line.amount,
            sentence(line.label),
        ]
        for line in bill.lines
    ]
    right = Column(right=True)
    priced = [Column(title, right=True) for title in ("each", "amount")]
    amounts = priced if bill.lines[0].amount else [right, right]
    screen.table(rows, [right, Column(), *amounts, Column()], prose=True)
    if bill.total:
        screen.line("Sum of the lines: ", whole(bill.total), indent=2)


def _undecided(screen: Screen, block: b.Undecided) -> None:
    def choice(each: b.Unasked) -> Text:
        shown, more = each.others[:_MOST_OTHERS], len(each.others[_MOST_OTHERS:]) + each.more
        others = joined(map(whole, [*shown, *[f"{more:,} more"] * bool(more)]), ", ")
        own = whole(f"{typed(each.label)}={each.key}")
        return own + " (or " + others + ")" if shown else own

    choices = joined(map(choice, block.choices), "; ")
    if len(block.choices) > _MOST_UNDECIDED:
        choices = text(listing((typed(each.label) for each in block.choices), most=_MOST_OTHERS))
    title = text(f"{block.title}: ", "yellow")
    screen.line(title, choices, f". {block.advice}", indent=2, hang=2)


def _side_by_side(screen: Screen, block: b.SideBySide) -> None:
    cells = (cell for group in block.groups.values() for row in group for cell in row)
    two_sided = any(isinstance(cell, b.Span) and cell.tone == "failed" for cell in cells)

    def drawn(cell: b.Span | str) -> Text:
        if isinstance(cell, str) or cell.kind != "margin":
            return styled([cell])
        return styled([cell._replace(text=f"{cell.text:6}")]) + margin_bar(cell, two_sided)

    rows: list[list[Words]] = [[text("Verdict", "bold"), *map(drawn, block.verdicts), ""]]
    for title, group in block.groups.items():
        rows.append([text(title, "bold"), "", "", ""])
        rows += [[text("  ") + drawn(name), *map(drawn, rest)] for name, *rest in group]
    numbers = block.part_numbers
    if not screen.fits([["", *numbers, ""], *rows]):
        screen.table([["A", whole(numbers[0])], ["B", whole(numbers[1])]])
        numbers = ["A", "B"]
    screen.table(rows, [Column(), *map(Column, numbers), Column()])


def _equation(screen: Screen, step: b.Equation) -> None:
    indent, stages = 2 + 2 * step.depth, [*map(sentence, step.stages)]
    if not step.depth:
        stages[-1] += text(f"  is {step.value}", "bold")
        for stage in stages:
            screen.line(step.name and f"{step.name} ", stage, indent=indent, hang=2)
        return
    stages.append(whole(step.value) + step.remark if step.remark else whole(step.value, "bold"))
    inline = Text(" = ").join([text(step.name), *stages])
    if indent + inline.cell_len <= screen.width:
        screen.line(inline, indent=indent)
        return
    screen.line(f"{step.name} = ", stages[0], indent=indent, hang=4)
    for stage in stages[1:]:
        screen.line("= ", stage, indent=indent + 2, hang=2)


def _note(screen: Screen, note: b.Note) -> None:
    lead = whole(f"{typed(note.place)}:") + " " if note.place else ""
    code = text(note.code and f" [{note.code}]", "dim")
    screen.line("- ", lead, styled(note.words), code, indent=2, hang=2)
    for words in filter(None, (note.help, note.others)):
        screen.line(sentence(words, style="dim"), indent=4)
