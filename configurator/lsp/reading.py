"""Help with reading: hover, definitions, references, renaming and the outline."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from lsprotocol import types

from configurator.authoring.editing import navigation, renaming
from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.hover import Card, card_at
from configurator.authoring.editing.names import mention_at
from configurator.authoring.editing.navigation import Heading
from configurator.authoring.editing.text import Extent, Text
from configurator.lsp.session import Session

_Kind = types.SymbolKind
_KINDS = {
    **dict.fromkeys(("catalog", "include"), _Kind.File),
    **dict.fromkeys(("rule", "offer", "require", "derive"), _Kind.Boolean),
    **dict.fromkeys(("column", "parameter"), _Kind.Field),
    "product": _Kind.Module,
    "input": _Kind.Property,
    "choose": _Kind.Enum,
    "let": _Kind.Variable,
    "warn": _Kind.Event,
    "example": _Kind.Method,
}
_MARKUP = re.compile(r"[\\`*_\[\]<>&~|$]|(?<=:)(?=//)|(?<=www)\.")


async def hover(ls: Session, params: types.HoverParams) -> types.Hover | None:
    """In Markdown, if the editor shows that."""
    formats = ls.can("text_document", "hover", "content_format")
    plain = isinstance(formats, list | tuple) and types.MarkupKind.Markdown not in formats

    def work(analysis: Analysis, text: Text, offset: int) -> types.Hover | None:
        if (found := card_at(analysis, text.place(offset))) is None:
            return None
        card, place = found
        lines = "\n".join([card.title, *card.facts, card.source]).strip()
        content = (
            types.MarkupContent(types.MarkupKind.PlainText, lines)
            if plain
            else types.MarkupContent(types.MarkupKind.Markdown, _markdown(card))
        )
        return types.Hover(content, ls.documents.range(text, place))

    return await ls.answer(params.text_document.uri, params.position, work)


def _markdown(card: Card) -> str:
    """A label or a cell stays text, whatever marks it holds."""
    blocks = [f"**{_escaped(card.title.strip())}**", "  \n".join(map(_with_code, card.facts))]
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", card.source)), default=0))
    blocks += [f"{fence}rules\n{card.source}\n{fence}"] * bool(card.source)
    return "\n\n".join(filter(None, blocks))


def _with_code(fact: str) -> str:
    pieces = re.split(r"((?<!`)`[^`]+`(?!`))", " ".join(fact.split()))
    return "".join(piece if index % 2 else _escaped(piece) for index, piece in enumerate(pieces))


def _escaped(text: str) -> str:
    # An underscore inside a word marks nothing, and most names have one.
    return re.sub(r"(?<=[^\W_])\\_(?=[^\W_])", "_", _MARKUP.sub(r"\\\g<0>", text))


async def definition(ls: Session, params: types.DefinitionParams) -> types.Location | None:
    """Where the word at the cursor is declared."""

    def work(analysis: Analysis, text: Text, offset: int) -> types.Location | None:
        mention = mention_at(analysis, text.place(offset))
        place = mention and navigation.definition(mention, analysis, ls.documents.workspace)
        return ls.documents.location(place, place.file in analysis.rule_files) if place else None

    return await ls.answer(params.text_document.uri, params.position, work)


async def references(ls: Session, params: types.ReferenceParams) -> list[types.Location] | None:
    """In includes and templates too."""

    def work(analysis: Analysis, text: Text, offset: int) -> list[types.Location] | None:
        if (mention := mention_at(analysis, text.place(offset))) is None:
            return None
        return [
            ls.documents.location(each.word.place, is_rules=True)
            for each in renaming.references(mention.symbol, analysis, ls.documents.workspace)
            if params.context.include_declaration or not each.declares
        ]

    return await ls.answer(params.text_document.uri, params.position, work)


async def prepare_rename(ls: Session, params: types.PrepareRenameParams) -> types.Range | None:
    """Refuses before a new name is asked for."""

    def work(analysis: Analysis, text: Text, offset: int) -> types.Range | None:
        if (mention := mention_at(analysis, text.place(offset))) is None:
            return None
        renaming.check_renamable(mention, analysis)
        return ls.documents.range(text, mention.word.place)

    return await ls.answer(params.text_document.uri, params.position, work)


async def rename(ls: Session, params: types.RenameParams) -> types.WorkspaceEdit | None:
    """Edits for the editor to make. The server writes no file."""

    def work(analysis: Analysis, text: Text, offset: int) -> types.WorkspaceEdit | None:
        if (mention := mention_at(analysis, text.place(offset))) is None:
            return None
        name, workspace = params.new_name.strip(), ls.documents.workspace
        return ls.documents.edit(renaming.renamed(mention, name, analysis, workspace))

    return await ls.answer(params.text_document.uri, params.position, work)


async def document_symbol(
    ls: Session, params: types.DocumentSymbolParams
) -> list[types.DocumentSymbol] | list[types.SymbolInformation] | None:
    """The outline; flat for an editor that shows no tree."""
    uri = params.text_document.uri
    if (text := ls.rule_text(uri)) is None:
        return None
    symbols = await ls.checks.threads.first(
        lambda: list(_symbols(ls, text, navigation.outline(text)))
    )
    if ls.can("text_document", "document_symbol", "hierarchical_document_symbol_support"):
        return symbols
    return [
        types.SymbolInformation(types.Location(uri, each.range), each.name, each.kind)
        for each in symbols
    ]


def _symbols(
    ls: Session, text: Text, headings: Iterable[Heading]
) -> Iterator[types.DocumentSymbol]:
    for each in headings:
        whole = Extent(text.file, text.extent(each.first).start, text.extent(each.last).end)
        kind = _KINDS.get(each.keyword, _Kind.Key)
        yield types.DocumentSymbol(
            name=each.name,
            kind=_Kind.Function if each.keyword == "let" and each.inner else kind,
            range=ls.documents.range(text, whole),
            selection_range=ls.documents.range(text, each.place),
            detail=each.label or each.keyword,
            children=list(_symbols(ls, text, each.inner)),
        )
