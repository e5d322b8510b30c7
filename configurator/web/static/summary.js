// The head of the results: what the application needs, or why there is no answer, or no part.

import { h, prose } from "./dom.js";
import { counted, listing, relabelled } from "./format.js";
import { errorList, facts, fieldLink, listed, warning, withFieldLinks } from "./pieces.js";

export function summary(result, labels, actions) {
  const needs = facts("tiles", Object.entries(result.values), labels);
  return [
    result.conflict && nothingFits(result, labels, actions),
    needs && h("section.card.needs", h("h2.eyebrow", "What your application needs"), needs),
  ];
}

function nothingFits(result, labels, actions) {
  const { consult } = result.counts;
  const suggestion = ({ change, part_number }) =>
    h(
      "li",
      h(
        "button.suggestion",
        { onclick: () => actions.apply(change) },
        h("span", changes(change, labels), h("small", "gives ", h("b", part_number))),
        h("span.go", "Apply"),
      ),
    );
  return h(
    `section.card.verdict.${consult ? "consult" : "rejected"}`,
    h(
      "div.card-head",
      h("h2.headline", "No part is valid"),
      h("button", { onclick: () => actions.print(), "data-key": "print" }, "Selection sheet"),
    ),
    h("p.lead", prose(result.conflict.message)),
    Boolean(consult) && h("p.lead", `The factory may be able to approve ${counted(consult, "part")}.`),
    result.warnings.map(warning),
    result.suggestions.length > 0 && [h("h3", "What would work"), h("ul.suggestions", result.suggestions.map(suggestion))],
  );
}

function changes(change, labels) {
  const words = ([name, value]) => (value === null ? `Leave ${labels.of(name)} open` : `${labels.of(name)}: ${value}`);
  return listing(Object.entries(change).map(words));
}

/** In place of results, while the form is incomplete or wrong. */
export function unanswered(errors, labels, actions) {
  const missing = errors.filter((error) => error.code === "missing-input");
  const wrong = errors.filter((error) => !["missing-input", "requirement"].includes(error.code) && labels.isField(error.name));
  const others = errors.filter((error) => !missing.includes(error) && !wrong.includes(error));
  const links = (some) => listed(some.map((error) => fieldLink(error.name, labels)));
  const removal = ({ code, name }) =>
    code === "unknown-input" && h("button.link", { onclick: () => actions.apply({ [name]: null }) }, "Remove it");
  return h(
    "section.card.waiting",
    h("img", { src: "static/duty.svg", alt: "", width: 200, height: 110 }),
    h("h2.headline", wrong.length ? "Check your entries" : "Tell us about your application"),
    wrong.length > 0 && h("p", "Correct ", links(wrong), "."),
    missing.length > 0 && h("p", "Enter ", links(missing), "."),
    others.map((error) => h("p", prose(relabelled(error.message, labels)), " ", withFieldLinks(error.help, labels), " ", removal(error))),
    h("p.aside", "Parts appear as you type. A value may carry its own unit, such as 40 mm or 1 1/8 in."),
  );
}

/** A spent budget or a lost connection, neither of which says anything of the parts. */
export function failed(errors, actions) {
  return h(
    "section.card.verdict",
    h("h2.headline", "No answer"),
    errorList(errors),
    h("button", { onclick: actions.retry }, "Try again"),
  );
}
