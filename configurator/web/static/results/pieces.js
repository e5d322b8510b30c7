// Small pieces that the results share.

import { byId, h, prose } from "../dom.js";
import { listing } from "../format.js";

/** Elements with the commas and the "and" of a list between them. */
export function listed(elements) {
  const joints = listing(elements.map(() => "|")).split("|");
  return elements.map((element, place) => [joints[place], element]);
}

/** Takes the user to an input's or a choice's field. A derived choice has none. */
export function fieldLink(name, label) {
  const find = () => byId(`input-${name}`) ?? byId(`choice-${name.split(".")[0]}`);
  function go() {
    const control = find();
    control.closest("details")?.setAttribute("open", "");
    control.closest(".choice")?.removeAttribute("hidden");
    (control.querySelector("[type=radio]:checked") ?? control.querySelector("input, select") ?? control).focus();
  }
  return !find() ? label : h("button.link", { onclick: go }, label);
}

/** A message, in which each field that it quotes goes by its label and leads there. */
export function withFieldLinks(text, labels) {
  const link = (name) => labels.isField(name) && fieldLink(name, labels.of(name));
  return prose(text).map((piece) => (piece instanceof Node && link(piece.textContent)) || piece);
}

export function errorList(errors, extra = () => null) {
  const line = (error) => {
    const place = error.file && h("code", [error.file, error.line, error.column].filter(Boolean).join(":"));
    return h("li", place, " ", prose(`${error.message} ${error.help}`), " ", extra(error));
  };
  return h("ul.errors", errors.map(line));
}
