// Draws words that are marked by what they are.

import { h, prose } from "../dom.js";
import { fieldLink } from "./pieces.js";

export const LONGEST_NUMBER = 60;

/** With `actions`, a part number leads to its part. */
export const words = (spans, actions) => spans.map((each) => (typeof each === "string" ? prose(each) : span(each, actions)));

function span({ text, kind, tone, name, share }, actions) {
  if (kind === "input") return fieldLink(name, text);
  if (kind === "margin") return marginBar({ text, tone, share });
  if (kind === "part" && actions) return partLink(text, actions);
  return text && h(["span", kind, tone].filter(Boolean).join("."), ["part", "key", "value"].includes(kind) ? text : prose(text));
}

/** A number too long to read is cut short. Its part's card has the whole of it. */
export const partLink = (number, actions) =>
  h(`button.link${number.length > LONGEST_NUMBER ? ".longest" : ""}`, { onclick: () => actions.show(number), title: number }, number);

/** Right of the line is to spare, left of it is short. Each half is 100%. */
export function marginBar({ text, tone, share }, verdict) {
  if (share === null) return h(`span.margin.wordy.${tone}`, verdict ?? text);
  const bar = h(tone === "failed" ? "i.short" : "i");
  bar.style.width = `${Math.max(Math.abs(share) * 50, 2)}%`;
  return h(`span.margin.${tone}`, { role: "img", "aria-label": `${verdict ?? tone}: margin ${text}` }, h("span.track", bar), text);
}
