// A list of parts, as a table.

import { h, prose } from "../dom.js";
import { count, counted } from "../format.js";
import { picture } from "../pictures.js";
import { partLink, words } from "./spans.js";

const MOST_KEYS = 6;
const MOST_REASONS = 2;

/** Every row has the same columns. A list of parts that are not valid has their reasons instead. */
export function partList({ parts, ranked, headings }, actions, tools) {
  const shown = headings.filter((heading) => heading.shown);
  const tick = ({ part_number: number }) =>
    h("input", { type: "checkbox", name: "compare", value: number, "aria-label": `Compare ${number}`, "data-key": `compare ${number}`, onchange: () => actions.compare(number) });
  const row = (part) =>
    h(
      "tr",
      tools && h("td.tick", tick(part)),
      h("th", { scope: "row" }, identity(part, ranked, parts[0], actions)),
      ranked ? part.cells.map((cell, place) => h("td.figure", { "data-heading": shown[place].text }, words([cell]))) : h("td.why", reasons(part)),
    );
  const titled = (text) => h("th", { scope: "col" }, text);
  const head = h("tr", tools && titled(h("span.unseen", "Compare")), titled("Part"), ranked ? shown.map(tools.heading) : titled("Why"));
  return h("table.parts", h("thead", head), h("tbody", parts.map(row)));
}

/** The gravest few. The part's own card has them all. */
function reasons({ checks, tightest }) {
  const shown = checks.filter((check, place) => tightest.slice(0, MOST_REASONS).includes(place));
  const rest = checks.length > shown.length && h("li.aside", `and ${checks.length - shown.length} more`);
  return h("ul.reasons", shown.map((check) => h("li", h("span", prose(check.message)), words([check.margin]))), rest);
}

function identity(part, ranked, first, actions) {
  const warnings = Object.keys(part.warnings).length;
  const differing = part.keys.filter((key, place) => key.value !== first.keys[place].value);
  const brief = part.keys.length > MOST_KEYS && differing.length > 0;
  const keys = (brief ? differing : part.keys).map(({ label, value }) => `${label.text} ${value}`).join(" · ");
  return h(
    "div.identity",
    ranked && h("span.rank", count(part.rank)),
    picture(part.portrait.picture, "thumb"),
    h("div", partLink(part.part_number, actions), h("small", part.portrait.description || (brief ? `As the first, but ${keys}` : keys)), warnings > 0 && h("small.flag", counted(warnings, "warning"))),
  );
}
