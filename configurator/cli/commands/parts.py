"""The `parts` command."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Literal

from configurator.cli.arguments.common import (
    FORMAT_OPTION,
    Excel,
    MaxMemory,
    MaxSeconds,
    Rules,
    load_product,
    say,
)
from configurator.cli.formats.exports import check_excel, parts_csv
from configurator.cli.terminal.paging import All, Limit, Offset, read_page, stream_json, streaming

if TYPE_CHECKING:
    pass


_ORDINARY = 100_000  # a larger range is printed one page at a time, unless all is asked for
_PAGE = 20


def parts(
    rules: Rules,
    limit: Limit = None,
    offset: Offset = 0,
    everything: All = False,
    format: Annotated[Literal["table", "json", "csv"], FORMAT_OPTION] = "table",
    excel: Excel = False,
    max_seconds: MaxSeconds = None,
    max_memory: MaxMemory = None,
) -> None:
    """List every offered part, in catalog order."""
    check_excel(excel, format)
    product = load_product(rules, max_seconds, max_memory)
    offered = product.parts()
    huge = (offered.total is None or offered.total > _ORDINARY) and format != "csv"
    page = read_page(limit, offset, everything, _PAGE if huge else None)
    if format == "csv":
        parts_csv(product, offered, page, excel)
        return
    unasked = page.limit is not None and limit is None
    many = "the" if offered.total is None else f"{offered.total:,}"
    advice = f"This is one page of {many} parts. Use --offset and --limit, or --all."
    if format == "json":
        with streaming(page, offered) as (stream,):
            stream_json({"count": offered.total}, {"parts": (part.to_dict() for part in stream)})
        if unasked:
            say(advice, err=True)
        return
    from configurator.cli.terminal.screen import Screen
    from configurator.cli.views import catalog
    from configurator.present.figures import stretch

    screen, about = Screen(), product.describe()
    shown = stretch(offered.total, page.offset, page.limit)
    screen.heading(about.title or about.product, f"parts: {shown}")
    with streaming(page, offered) as (stream,):
        catalog.offered(screen, about, stream)
    if unasked:
        screen.gap()
        screen.line(advice)
