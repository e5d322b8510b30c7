// Draws the blocks of a view, which `present/blocks.py` declares. What they say is decided there.

import { fold, h, prose } from "../dom.js";
import { count, counted } from "../format.js";
import { picture } from "../pictures.js";
import { fieldLink } from "./pieces.js";
import { partList } from "./rows.js";
import { marginBar, partLink, words } from "./spans.js";

const MOST_KEYS = 12;
const MOST_ASKED = 4;

export const draw = (blocks, actions) => blocks.map((block) => DRAWINGS[block.is](block, actions));

export const isSection = (...keys) => (block) => block.is === "Section" && keys.includes(block.key);

const marginOf = (check) => marginBar(check.margin, check.verdict.text);

export const facts = (some) => some.length > 0 && h("dl.specs", some.map(({ label, value }) => h("div", h("dt", label.text), h("dd", value))));

function check(each) {
  const hint = each.hint && h("p.hint", prose(each.hint));
  return h(`li.check.${each.verdict.tone}`, h("b", each.rule.text), marginOf(each), h("p", prose(each.message)), hint);
}

function bill({ lines, total }) {
  const columns = lines[0].amount ? 4 : 2;
  const cells = (tag, texts) => texts.slice(0, columns - 1).map((text) => h(tag, tag === "th" ? { scope: "col" } : {}, text));
  const row = (line) => h("tr", h("th", { scope: "row" }, h("b", line.item), " ", h("span.aside", line.label)), cells("td", [line.quantity, line.each, line.amount]));
  const sum = total && h("tr", h("th", { scope: "row", colspan: 3 }, "Sum of the lines"), h("td", total));
  return h("table.bill", h("thead", h("tr", h("th", { scope: "col" }, "Item"), cells("th", ["Quantity", "Each", "Amount"]))), h("tbody", lines.map(row), sum));
}

/** A click picks a key, the part's own too. */
function undecided({ title, choices, advice }, actions) {
  function row({ label, key, others, more }) {
    const pick = (each) => h("button", { "aria-label": `${label.text}: ${each}`, onclick: () => actions.apply({ [label.name]: each }) }, each);
    const rest = more > 0 && fieldLink(label.name, `${count(more)} more`);
    return h("li", h("b", label.text), h("div", [key, ...others].map(pick), rest));
  }
  const keep = () => actions.apply(Object.fromEntries(choices.map(({ label, key }) => [label.name, key])));
  const more = choices.length - MOST_ASKED;
  return h(
    "div.undecided",
    h("h3", title),
    h("p", advice),
    h("ul", choices.slice(0, MOST_ASKED).map(row)),
    choices.length > 1 && h("p", more > 0 && `${counted(more, "more choice")} to make. `, h("button.link", { onclick: keep }, "Keep all as they are shown")),
  );
}

function sideBySide({ part_numbers: numbers, verdicts, groups, portraits }, actions) {
  const remove = (number) => h("button.link", { "aria-label": `Remove ${number}`, onclick: () => actions.compare(number) }, "Remove");
  const head = (number, place) => h("th", { scope: "col" }, picture(portraits[place].picture, "thumb"), partLink(number, actions), h("small", portraits[place].description), remove(number));
  function row([name, ...cells]) {
    const own = cells.slice(0, numbers.length);
    const differs = new Set(own.map((cell) => cell.text ?? cell)).size > 1;
    return h(differs ? "tr.differs" : "tr", h("th", { scope: "row" }, name.text ?? name), own.map((cell) => h("td", words([cell]))));
  }
  const titled = (title, rows) => rows.length > 1 && h("tr.heading", h("th", { scope: "rowgroup", colspan: numbers.length + 1 }, title));
  const group = ([title, rows]) => h("tbody", titled(title, rows), rows.map(row));
  const all = [["", [["Verdict", ...verdicts]]], ...Object.entries(groups)];
  const compared = h("table.compared", h("thead", h("tr", h("td"), numbers.map(head))), all.map(group));
  return h("div.scroll", { tabindex: 0, role: "group", "aria-label": "The parts side by side" }, compared);
}

function equation({ depth, name, stages, value, remark }) {
  const [first = value + remark, ...later] = stages;
  const sum = h("code", name && h("b", name, depth ? " = " : " "), first, later.map((stage) => h("small", depth > 0 && "= ", stage)));
  sum.style.paddingLeft = `${depth * 12}px`;
  return h("div.step", sum, h("b", value));
}

function note({ words: spans, place, code, help, others, folded }) {
  const behind = (title) => fold(`like ${code}`, title, folded.map(note));
  if (!code) return h("div.note", folded.length > 0 ? behind(words(spans)) : words(spans));
  const origin = h("small", [place?.text, code].filter(Boolean).join(" · "));
  return h("div.note", h("p", words(spans)), help && h("p.aside", prose(help)), origin, others && behind(prose(others)));
}

function table({ rows, headings }, actions) {
  const head = headings.length > 0 && h("thead", h("tr", headings.map((text) => h("th", text))));
  const row = ([first, ...rest]) => h("tr", h("th", { scope: "row" }, words(first)), rest.map((cell) => h("td", words(cell, actions))));
  return h("div.scroll", { tabindex: 0 }, h("table", head, h("tbody", rows.map(row))));
}

const change = (each, actions) =>
  h("li", h("button.suggestion", { onclick: () => actions.apply(each.values) }, h("span", words(each.words)), h("span.go", "Apply")));

const DRAWINGS = {
  Section: ({ title, note: aside, blocks }, actions) => [h("h3", words(title), " ", h("small", words([aside]))), draw(blocks, actions)],
  Line({ words: spans, role }, actions) {
    const line = h(`p.line${role && `.${role}`}`, words(spans, actions));
    if (role === "flag") return h("button.link.noticed", { onclick: actions.toNotices }, line.textContent);
    return line.textContent && line;
  },
  Given: ({ facts: some }) => (some.length > MOST_KEYS ? fold("choices", `All ${some.length} choices`, facts(some)) : facts(some)),
  Facts: (block) => facts(block.facts),
  Checks: ({ checks, rest }) => [h("ul.checks", checks.map(check)), rest && h("p.aside", rest)],
  Table: table,
  Equation: equation,
  // As an image, in which no script runs.
  Plot: ({ svg, alt }) => h("img.plot", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt, width: 440, height: 260 }),
  PartList: partList,
  Portrait: ({ description, picture: address, figures }) => [picture(address, "large"), h("p", description), facts(figures)],
  Bill: bill,
  Undecided: undecided,
  SideBySide: sideBySide,
  Changes: ({ changes }, actions) => h("ul.suggestions", changes.map((each) => change(each, actions))),
  Note: note,
};
