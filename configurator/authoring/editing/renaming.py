"""References and renaming, across a product's files and every product that shares one of them."""

from __future__ import annotations

from collections import Counter

from configurator.authoring.editing.analysis import Analysis
from configurator.authoring.editing.names import Mention, Symbol, mentions
from configurator.authoring.editing.navigation import declaration
from configurator.authoring.editing.text import Edit, Extent
from configurator.authoring.editing.workspace import Workspace
from configurator.diagnostics.errors import ConfiguratorError, Place
from configurator.language.problems import code
from configurator.language.syntax.lexer import tidy
from configurator.language.syntax.tree import Token
from configurator.support.files import straighten

_NOT_OURS = {
    "table": "A table has its name from its catalog. Rename it there.",
    "column": "A column has its name from its title. Change that, or use `rename:` in a catalog.",
    "file": "Rename the file itself, and then change its name here.",
}


def references(symbol: Symbol, analysis: Analysis, workspace: Workspace) -> list[Mention]:
    """Every mention of a symbol, once."""
    return _each_once(symbol, _sharing(symbol, analysis, workspace), workspace)


def check_renamable(mention: Mention, analysis: Analysis) -> None:
    """Raises the reason why a symbol cannot be renamed, if there is one."""
    if declaration(mention, analysis) is None:
        help = _NOT_OURS.get(mention.symbol.kind, "No statement of this product declares it.")
        raise _refusal(f"{code(mention.word.value)} cannot be renamed here.", help)


def renamed(mention: Mention, name: str, analysis: Analysis, workspace: Workspace) -> list[Edit]:
    """The edits that rename a symbol. They are tried first, and must change no meaning."""
    check_renamable(mention, analysis)
    symbol = mention.symbol
    if not name.isidentifier():
        help = "Use letters, digits and `_`, and start with a letter."
        raise _refusal(f"{code(name)} cannot be a name.", help)
    products = _sharing(symbol, analysis, workspace)
    for product in products:
        _check_readable(symbol, product)
    edits = [
        Edit(_extent(each.word, workspace), name)
        for each in _each_once(symbol, products, workspace)
    ]
    edited = {
        workspace.identity(file): workspace.text(file, is_rules=True).edited(
            edit
            for edit in edits
            if workspace.identity(edit.extent.file) == workspace.identity(file)
        )
        for file in {edit.extent.file for edit in edits}
    }
    for product in products:
        after = Analysis(product.path, workspace.files(edited), workspace.budget)
        _check_same(product, after, symbol, name)
    return edits


def _extent(word: Token, workspace: Workspace) -> Extent:
    text = workspace.text(word.line.file, is_rules=True)
    extent = text.extent(word.place)
    if tidy(straighten(text.content[extent.start : extent.end])) != word.value:
        message = f"{code(word.value)} is not where it was read, at {word.place}."
        raise _refusal(message, "Save that file with spaces in place of tabs, and try again.")
    return extent


def _sharing(symbol: Symbol, first: Analysis, workspace: Workspace) -> list[Analysis]:
    """The products in which the symbol is one and the same, by way of the files that they share."""
    found, seen = [first], {workspace.identity(first.path)}
    workspace.search_again()
    for product in found:
        files = {each.word.line.file for each in mentions(product) if each.symbol == symbol}
        for path in workspace.products_of(sorted(files)):
            if workspace.identity(path) not in seen:
                seen.add(workspace.identity(path))
                found.append(workspace.analyse(path))
    return found


def _each_once(symbol: Symbol, products: list[Analysis], workspace: Workspace) -> list[Mention]:
    found = {
        (workspace.identity(each.word.line.file), each.word.line.number, each.word.start): each
        for product in products
        for each in mentions(product)
        if each.symbol == symbol
    }
    return [found[key] for key in sorted(found)]


def _check_readable(symbol: Symbol, product: Analysis) -> None:
    """A mention in a statement that does not parse could be missed, or be none at all."""
    unread = {
        (error.place.file, error.place.line)
        for error in product.errors
        if error.place and error.code == "syntax"
    }
    for statement in product.statements:
        broken = any((line.file, line.number) in unread for line in statement.lines)
        if (broken or statement.node is None) and symbol.name in statement.source:
            where = Place(statement.lines[0].file, statement.lines[0].number)
            message = f"The statement at {where} may name {code(symbol.name)}, and has a mistake."
            raise _refusal(message, "Mend it first.")


def _check_same(before: Analysis, after: Analysis, symbol: Symbol, name: str) -> None:
    """No new error, and each word stands for what it did: none is captured by the new name."""
    old, new = ([each.symbol for each in mentions(product)] for product in (before, after))
    more = Counter(e.code for e in after.errors) - Counter(e.code for e in before.errors)
    if error := next((each for each in after.errors if each.code in more), None):
        raise _refusal(f"{code(name)} would be a mistake. {error.message}", "Choose another name.")
    if _pattern(old) != _pattern(new):
        message = f"{code(name)} already means something where {code(symbol.name)} is known."
        raise _refusal(message, "Choose another name.")


def _pattern(symbols: list[Symbol]) -> list[int]:
    """Which of the words stand for the same thing."""
    first: dict[Symbol, int] = {}
    return [first.setdefault(symbol, index) for index, symbol in enumerate(symbols)]


def _refusal(message: str, help: str) -> ConfiguratorError:
    return ConfiguratorError.one("cannot-rename", message, help)
