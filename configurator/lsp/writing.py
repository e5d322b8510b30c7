"""Help with writing: completion, a function's parameters, quick fixes and formatting."""

from __future__ import annotations

import re

from lsprotocol import types

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.calls import MORE, Usage, call_at
from configurator.authoring.editing.completion import Candidate, Kind, completions
from configurator.authoring.editing.fixes import fixes
from configurator.authoring.editing.text import Extent, Text
from configurator.authoring.format import format_text
from configurator.diagnostics.errors import ConfiguratorError
from configurator.lsp.session import Session

_Item = types.CompletionItemKind
_KINDS: dict[Kind, types.CompletionItemKind] = {
    "keyword": _Item.Keyword,
    "input": _Item.Property,
    "choose": _Item.Enum,
    "let": _Item.Variable,
    "rule": _Item.Event,
    "function": _Item.Function,
    "constant": _Item.Constant,
    "table": _Item.Struct,
    "column": _Item.Field,
    "text": _Item.EnumMember,
    "unit": _Item.Unit,
    "file": _Item.File,
    "folder": _Item.Folder,
}


async def completion(ls: Session, params: types.CompletionParams) -> types.CompletionList | None:
    """An editor goes on using the list while the word is typed."""
    snippets = bool(ls.can("text_document", "completion", "completion_item", "snippet_support"))

    def work(analysis: Analysis, text: Text, offset: int) -> types.CompletionList:
        found = completions(analysis, text, offset)
        where = ls.documents.range(text, found.extent)
        bracket = text.content[offset : offset + 1] == "("
        items = [
            _item(candidate, rank, where, snippets and not bracket)
            for rank, candidate in enumerate(found.candidates)
        ]
        return types.CompletionList(is_incomplete=not found.whole, items=items)

    return await ls.answer(params.text_document.uri, params.position, work, lasting=True)


def _item(
    candidate: Candidate, rank: int, where: types.Range, snippets: bool
) -> types.CompletionItem:
    snippet = _snippet(candidate.usage) if candidate.usage and snippets else ""
    return types.CompletionItem(
        label=candidate.label,
        kind=_KINDS[candidate.kind],
        detail=candidate.detail or None,
        documentation=candidate.help or None,
        sort_text=f"{rank:04}",
        text_edit=types.TextEdit(where, snippet or candidate.text or candidate.label),
        insert_text_format=types.InsertTextFormat.Snippet if snippet else None,
    )


def _snippet(usage: Usage) -> str:
    """A call with a blank for each argument, less what may be left out."""
    names = [re.sub(r" \[.*", "", each) for each in usage.arguments if each != MORE]
    return f"{usage.name}({', '.join(f'${{{n}:{name}}}' for n, name in enumerate(names, 1))})"


async def signature_help(
    ls: Session, params: types.SignatureHelpParams
) -> types.SignatureHelp | None:
    """The function being called, with the parameter in hand marked."""
    found = await ls.answer(params.text_document.uri, params.position, call_at, lasting=True)
    if found is None:
        return None
    usage, active = found
    offsets = ls.can(
        *("text_document", "signature_help", "signature_information"),
        *("parameter_information", "label_offset_support"),
    )
    parameters, start = [], len(usage.name) + 1
    for each in usage.parameters:
        parameters.append(
            types.ParameterInformation((start, start + len(each)) if offsets else each)
        )
        start += len(each) + 2
    signature = types.SignatureInformation(usage.text, usage.meaning or None, parameters)
    return types.SignatureHelp([signature], 0, active)


async def code_action(ls: Session, params: types.CodeActionParams) -> list[types.CodeAction]:
    """The fixes for the remarks that touch a selection, in a rule file or a catalog."""
    documents, uri = ls.documents, params.text_document.uri
    if uri not in documents.opened:
        return []
    text = documents.text_of(documents.opened[uri])
    await ls.run_for(text)
    start, end = (documents.offset(text, each) for each in (params.range.start, params.range.end))
    return [
        types.CodeAction(
            title=fix.title,
            kind=types.CodeActionKind.QuickFix,
            diagnostics=[ls.publisher.diagnostic(remark)],
            is_preferred=fix.certain,
            edit=documents.edit([fix.edit], text.is_rules),
        )
        for remark in ls.publisher.shown(uri)
        if (extent := text.extent(remark.place)).start <= end and start <= extent.end
        for fix in fixes(remark, text)
    ]


async def formatting(
    ls: Session, params: types.DocumentFormattingParams
) -> list[types.TextEdit] | None:
    """As `configurator fmt` does. A text that does not parse is underlined already, and stays."""
    if (text := ls.rule_text(params.text_document.uri)) is None:
        return None
    try:
        laid_out = await ls.checks.threads.first(lambda: format_text(text.content, text.file))
    except ConfiguratorError:
        return []
    whole = ls.documents.range(text, Extent(text.file, 0, len(text.content)))
    return [] if laid_out == text.content else [types.TextEdit(whole, laid_out)]
