// Draws the blocks of a view, which `present/blocks.py` declares. What they say is decided there.

import { fold, h, prose } from "./dom.js";
import { count, counted } from "./format.js";
import { fieldLink } from "./pieces.js";

const MOST_KEYS = 12;

export const draw = (blocks, actions) => blocks.map((block) => DRAWINGS[block.is](block, actions));

/** With `actions`, a part number leads to its part. */
export const words = (spans, actions) => spans.map((each) => (typeof each === "string" ? prose(each) : span(each, actions)));

export const isSection = (...keys) => (block) => block.is === "Section" && keys.includes(block.key);

function span({ text, kind, tone, name, share }, actions) {
  if (kind === "input") return fieldLink(name, text);
  if (kind === "margin") return marginBar({ text, tone, share });
  if (kind === "part" && actions) return partLink(text, actions);
  return text && h(["span", kind, tone].filter(Boolean).join("."), ["part", "key", "value"].includes(kind) ? text : prose(text));
}

const partLink = (number, actions) => h("button.link", { onclick: () => actions.show(number), title: number }, number);

/** Right of the line is to spare, left of it is short. Each half is 100%. */
function marginBar({ text, tone, share }, verdict) {
  if (share === null) return h(`span.margin.wordy.${tone}`, verdict ?? text);
  const bar = h(tone === "failed" ? "i.short" : "i");
  bar.style.width = `${Math.max(Math.abs(share) * 50, 2)}%`;
  return h(`span.margin.${tone}`, { role: "img", "aria-label": `${verdict ?? tone}: margin ${text}` }, h("span.track", bar), text);
}

const marginOf = (check) => marginBar(check.margin, check.verdict.text);

const facts = (some) => some.length > 0 && h("dl.specs", some.map(({ label, value }) => h("div", h("dt", label.text), h("dd", value))));

function check(each) {
  const hint = each.hint && h("p.hint", prose(each.hint));
  return h(`li.check.${each.verdict.tone}`, h("b", each.rule.text), marginOf(each), h("p", prose(each.message)), hint);
}

function listed(part, ranked, actions) {
  const warnings = Object.keys(part.warnings).length;
  const flag = warnings > 0 && h("small.flag", counted(warnings, "warning"));
  const keys = part.keys.map(({ label, value }) => `${label.text} ${value}`).join(" · ");
  const tightest = part.checks.filter((each, place) => part.tightest.includes(place) && each.margin.share !== null);
  const margin = (each) => h("div", { title: each.message }, h("small", each.rule.text), marginOf(each));
  const reason = (each) => h("li", h("span", prose(each.message)), marginOf(each));
  return h(
    "li",
    ranked && h("span.rank", count(part.rank)),
    h("div.identity", h("div", partLink(part.part_number, actions), flag), h("small", keys)),
    ranked ? h("div.margins", tightest.map(margin)) : h("ul.reasons", part.checks.map(reason)),
  );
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
  return h("table", head, h("tbody", rows.map(row)));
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
  PartList: ({ parts, ranked }, actions) => h("ol.parts", parts.map((part) => listed(part, ranked, actions))),
  Changes: ({ changes }, actions) => h("ul.suggestions", changes.map((each) => change(each, actions))),
  Note: note,
};
