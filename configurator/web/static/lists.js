// The parts by verdict, a page at a time: ranked with their margins, or with the reasons.

import { h } from "./dom.js";
import { count } from "./format.js";
import { draw, isSection } from "./view.js";

const TITLES = { valid: "Valid", consult: "Consult the factory", rejected: "Rejected" };

/** `result` is the view of the page that starts at `view.offset`. */
export function lists(result, view, actions) {
  const { tab, offset } = view;
  const button = (name) =>
    h(
      `button.${name}`,
      { "aria-pressed": String(name === tab), "data-key": name, onclick: () => actions.turn(name, 0) },
      TITLES[name],
      " ",
      h("span.count", count(result.counts[name])),
    );
  const tabs = Object.keys(TITLES).filter((name) => name !== "consult" || result.counts.consult);
  const list = result.blocks.find(isSection(tab));
  const opening = tab === "rejected" && offset === 0 ? result.blocks.filter(isSection("nearest", "rejections")) : [];
  return h(
    "section.card.ranges",
    h("div.tabs", { role: "group", "aria-label": "Parts by verdict" }, tabs.map(button)),
    opening.length > 0 && [draw(opening, actions), h("h3", "Every rejected part")],
    list ? [draw(list.blocks, actions), pager(result.counts[tab], list.note, view, actions)] : h("p.aside", "There are none."),
  );
}

function pager(total, note, { tab, offset, size }, actions) {
  const last = offset + size >= Number(total);
  // Not `disabled`, which would drop the keyboard's focus on reaching an end.
  const step = (words, to, stuck) =>
    h("button", { "aria-disabled": String(stuck), "data-key": words, onclick: () => stuck || actions.turn(tab, to) }, words);
  return (
    !(offset === 0 && last) &&
    h(
      "div.pager",
      h("span", note),
      step("Previous", offset - size, offset === 0),
      step("Next", offset + size, last),
    )
  );
}
