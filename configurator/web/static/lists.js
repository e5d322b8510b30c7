// The parts by verdict, a page at a time: ranked with their margins, or with the reasons.

import { h, prose } from "./dom.js";
import { capital, count, counted, listing } from "./format.js";
import { marginBar } from "./pieces.js";

const TITLES = { valid: "Valid", consult: "Consult the factory", rejected: "Rejected" };
const MOST_MARGINS = 3;

/** `result` holds the page that starts at `view.offset`. */
export function lists(result, view, labels, actions) {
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
  const rows = (parts, first) => h("ol.parts", parts.map((part, place) => row(part, first && first + place, labels, actions)));
  const opening = tab === "rejected" && offset === 0;
  return h(
    "section.card.ranges",
    h("div.tabs", { role: "group", "aria-label": "Parts by verdict" }, tabs.map(button)),
    opening && result.nearest?.length > 0 && [h("h3", "Nearest misses"), rows(result.nearest)],
    opening && result.rejections.length > 0 && [h("h3", "By rule"), byRule(result.rejections, labels), h("h3", "Every rejected part")],
    result[tab].length > 0 ? rows(result[tab], tab === "valid" && offset + 1) : h("p.aside", "There are none."),
    pager(result.counts[tab], result[tab].length, view, actions),
  );
}

function row(part, rank, labels, actions) {
  const open = { onclick: () => actions.show(part.part_number), title: part.part_number };
  const flag = part.warnings.length > 0 && h("small.flag", counted(part.warnings.length, "warning"));
  const choices = Object.entries(part.choices).map(([name, key]) => `${labels.of(name)} ${key}`);
  return h(
    "li",
    rank && h("span.rank", count(rank)),
    h(
      "div.identity",
      h("div", h("button.link", open, part.part_number), flag),
      h("small", choices.join(" · ")),
    ),
    part.status === "valid" ? margins(part, labels) : h("ul.reasons", part.reasons.map(reason)),
  );
}

/** The tightest margins, in the order of the rules. */
function margins(part, labels) {
  const measured = part.checks.filter((check) => check.margin !== null);
  const tightest = [...measured].sort((a, b) => a.margin - b.margin).slice(0, MOST_MARGINS);
  const cell = (check) => h("div", { title: check.message }, h("small", labels.rule(check.rule)), marginBar(check));
  return h("div.margins", measured.filter((check) => tightest.includes(check)).map(cell));
}

const reason = (each) => h("li", h("span", prose(capital(each.message))), marginBar(each));

function byRule(rejections, labels) {
  const alsoUnknown = (others) => {
    const names = others.filter(({ outcome }) => outcome === "unknown").map(({ rule }) => `“${labels.rule(rule)}”`);
    return names.length > 0 && `; ${listing(names)} ${names.length > 1 ? "are" : "is"} unknown too`;
  };
  const line = ({ rule, count: parts, part_number, reason: nearest, others }) =>
    h(
      "li",
      h("div.identity", h("b", labels.rule(rule)), h("small", `rejects ${counted(parts, "part")}`)),
      h("p", "Nearest is ", h("b", part_number), ": ", prose(nearest.message), alsoUnknown(others), ".", h("small", nearest.hint)),
    );
  return h("ul.parts.rules", rejections.map(line));
}

function pager(total, shown, { tab, offset, size }, actions) {
  const last = offset + shown >= Number(total);
  // Not `disabled`, which would drop the keyboard's focus on reaching an end.
  const step = (words, to, stuck) =>
    h("button", { "aria-disabled": String(stuck), "data-key": words, onclick: () => stuck || actions.turn(tab, to) }, words);
  return (
    !(offset === 0 && last) &&
    h(
      "div.pager",
      h("span", `${count(offset + 1)} to ${count(offset + shown)} of ${count(total)}`),
      step("Previous", offset - size, offset === 0),
      step("Next", offset + size, last),
    )
  );
}
