"""The worksheet: an example's figures as inlay hints, and a lens to run each example."""

from __future__ import annotations

from collections.abc import Iterator

from lsprotocol import types

from configurator.authoring.editing.statements import Statement
from configurator.authoring.editing.text import Text
from configurator.authoring.examples import ExampleResult
from configurator.diagnostics.errors import Place
from configurator.language.model.statements import Example
from configurator.lsp.runs import Run
from configurator.lsp.session import Session

RUN_EXAMPLE = "configurator.runExample"
SHOW_EXAMPLE = "configurator.showExample"


async def inlay_hint(ls: Session, params: types.InlayHintParams) -> list[types.InlayHint] | None:
    """A product with an error has none."""
    if (found := await _worked(ls, params.text_document.uri)) is None:
        return None
    run, text = found
    notes = [*run.figures, *((each.place, _outcome(each)) for each in run.results.values())]
    said = {(place.file, place.line): words for place, words in notes}
    example, hints = run.example, []
    for statement in _statements(run, text):
        words = next(filter(None, (said.get(line[:2]) for line in statement.lines)), "")
        is_example = statement.keyword == "example"
        position = ls.documents.position(text, text.extent(_anchor(statement)).end)
        if words and example and params.range.start.line <= position.line <= params.range.end.line:
            tooltip = None if is_example else f'Under the example "{example.name}"'
            hints.append(types.InlayHint(position, words, tooltip=tooltip, padding_left=True))
    return hints


async def code_lens(ls: Session, params: types.CodeLensParams) -> list[types.CodeLens] | None:
    """An example keeps a lens while the product has an error, so that the text does not jump."""
    uri = params.text_document.uri
    if (found := await _worked(ls, uri)) is None:
        return None
    run, text = found
    lenses = []
    for statement in (each for each in _statements(run, text) if each.keyword == "example"):
        place = statement.words[0].place
        example = _example_at(run, text, place.line)
        result = run.results.get(example) if example else None
        titles = {RUN_EXAMPLE: f"Run example ({_outcome(result)})" if result else "Run example"}
        if result:
            titles[SHOW_EXAMPLE] = "Values shown" if example is run.example else "Show its values"
        for command, title in titles.items():
            action = types.Command(title=title, command=command, arguments=[uri, place.line])
            lenses.append(types.CodeLens(ls.documents.range(text, place), action))
    return lenses


async def show_example(ls: Session, uri: str, line: int) -> ExampleResult | None:
    """Chooses the example that starts on a line, which counts from 1."""
    found = await _worked(ls, uri)
    example = _example_at(*found, line) if found else None
    if found is None or example not in found[0].results:
        message = "The example cannot run. Mend the product's errors first."
        ls.window_show_message(types.ShowMessageParams(types.MessageType.Error, message))
        return None
    run = found[0]
    ls.checks.bring_forward(run.analysis.path)
    await run.choose(example)
    ls.refresh()
    return run.results[example]


async def show_command(ls: Session, uri: str, line: int) -> None:
    """Shows an example's values."""
    await show_example(ls, uri, line)


async def run_command(ls: Session, uri: str, line: int) -> object:
    """Says how an example fares on the files as they are now, and gives that as `test` does."""
    ls.checks.saved()
    if (result := await show_example(ls, uri, line)) is None:
        return None
    failures = "".join(f" Expected {each.expected}, but {each.actual}." for each in result.failures)
    kind = types.MessageType.Warning if failures else types.MessageType.Info
    message = f'"{result.name}" {"fails" if failures else "passes"}.{failures}'
    # VS Code would make a link of `[…](…)` in an example's name or a cell.
    ls.window_show_message(types.ShowMessageParams(kind, message.replace("](", "] (")))
    return result.to_dict()


async def _worked(ls: Session, uri: str) -> tuple[Run, Text] | None:
    """A rule file's run, once its examples are done."""
    text = ls.rule_text(uri)
    while text and (run := await ls.run_for(text)):
        await run.worked.wait()
        if not run.stale:
            return run, Text(run.analysis.path_of(text.file), text.content, is_rules=True)
        if not ls.checks.busy:
            break
    return None


def _statements(run: Run, text: Text) -> Iterator[Statement]:
    return (each for each in run.analysis.statements if each.lines[0].file == text.file)


def _anchor(statement: Statement) -> Place:
    """The word that a hint follows: an example's name, or else the last of the formula."""
    if statement.keyword == "example" and statement.name:
        return statement.name.place
    advice = statement.node.find("hint") if statement.node else None
    return statement.words[advice.first - 1].place if advice else statement.end


def _example_at(run: Run, text: Text, line: int | None) -> Example | None:
    examples = run.analysis.draft.model.examples if run.analysis.draft else ()
    return next((e for e in examples if (e.place.file, e.place.line) == (text.file, line)), None)


def _outcome(result: ExampleResult) -> str:
    return "fails" if result.failures else "passes"
