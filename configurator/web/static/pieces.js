// Small pieces that the results share.

import { h, prose } from "./dom.js";
import { capital, listing, percent, quantity } from "./format.js";

const OUTCOMES = { passed: "Pass", failed: "Fail", unknown: "Unknown", skipped: "Not checked" };

/** Right of the line is to spare, left of it is short. Each half is 100%. */
export function marginBar({ margin, outcome }) {
  if (margin === null) return h(`span.margin.wordy.${outcome}`, OUTCOMES[outcome]);
  const bar = h(margin < 0 ? "i.short" : "i");
  bar.style.width = `${Math.max(Math.min(Math.abs(margin), 1) * 50, 2)}%`;
  const meaning = `${OUTCOMES[outcome]}, with a margin of ${percent(margin)}`;
  return h(`span.margin.${outcome}`, { role: "img", "aria-label": meaning }, h("span.track", bar), percent(margin));
}

export function checkRow(check, labels) {
  const finding = check.outcome !== "skipped" && h("p", prose(capital(check.message)));
  return h(
    `li.check.${check.outcome}`,
    h("b", check.label || labels.rule(check.rule)),
    marginBar(check),
    finding,
    check.hint && h("p.hint", prose(check.hint)),
  );
}

/** Named quantities or keys. */
export function facts(kind, entries, labels) {
  const fact = ([name, value]) =>
    h("div", h("dt", labels.of(name)), h("dd", typeof value === "string" ? value : quantity(value)));
  return entries.length > 0 && h(`dl.${kind}`, entries.map(fact));
}

export const warning = ({ message }) => h("p.notice", h("b", "Warning. "), message);

/** A skipped rule that has a verdict among `checks` was checked in part. */
export function skippedRules(skipped, checks, labels) {
  const line = ({ rule, needs }) =>
    h("li", `${labels.rule(rule)} needs `, listed(needs.map((name) => fieldLink(name, labels))), ".");
  const block = (heading, some) => some.length > 0 && h("div.notice.unchecked", h("b", heading), h("ul", some.map(line)));
  const inPart = skipped.filter(({ rule }) => checks.some((check) => check.rule === rule));
  return [block("Not checked", skipped.filter((each) => !inPart.includes(each))), block("Checked only in part", inPart)];
}

/** Elements with the commas and the "and" of a list between them. */
export function listed(elements) {
  const joints = listing(elements.map(() => "|")).split("|");
  return elements.map((element, place) => [joints[place], element]);
}

/** Takes the user to an input's or a choice's field. */
export function fieldLink(name, labels) {
  function go() {
    const control = document.getElementById(`input-${name}`) ?? document.getElementById(`choice-${name}`);
    control.closest("details")?.setAttribute("open", "");
    (control.querySelector("input:checked") ?? control).focus();
  }
  return h("button.link", { onclick: go }, labels.of(name));
}

/** A message, in which each field that it quotes goes by its label and leads there. `only` narrows them. */
export function withFieldLinks(text, labels, only) {
  const leads = (name) => labels.isField(name) && (!only || only.includes(name));
  return prose(text).map((piece) => (piece instanceof Node && leads(piece.textContent) ? fieldLink(piece.textContent, labels) : piece));
}

export function errorList(errors, extra = () => null) {
  const line = (error) => {
    const place = error.file && h("code", [error.file, error.line, error.column].filter(Boolean).join(":"));
    return h("li", place, " ", prose(`${error.message} ${error.help}`), " ", extra(error));
  };
  return h("ul.errors", errors.map(line));
}
