// The head of the results: what the application needs, or why there is no answer, or no part.

import { h, prose } from "../dom.js";
import { relabelled } from "../format.js";
import { errorList, fieldLink, listed, withFieldLinks } from "./pieces.js";
import { words } from "./spans.js";
import { draw, isSection } from "./view.js";

const ELSEWHERE = ["conflict", "suggestions", "notices", "nearest", "rejections", "valid", "consult", "rejected"];

/** All of a selection's view that has no place of its own. The best part's card has its cautions, and the lists its counts. */
export function summary({ blocks }, actions) {
  const conflict = blocks.find(isSection("conflict"));
  const repeated = (block) => ["Given", "Undecided"].includes(block.is) || ["flag", "summary"].includes(block.role) || (block.role === "caution" && !conflict);
  const head = blocks.filter((block) => !repeated(block) && !isSection(...ELSEWHERE)(block));
  const print = h("button", { onclick: () => actions.print(), "data-key": "print" }, "Selection sheet");
  return [
    conflict &&
      h(
        `section.card.verdict.${conflict.tone}`,
        h("div.card-head", h("h2.headline", words(conflict.title)), print),
        draw([...conflict.blocks, ...blocks.filter(isSection("suggestions"))], actions),
      ),
    head.length > 0 && h("section.card.needs", h("h2.unseen", "Summary"), draw(head, actions)),
  ];
}

export function noticeCard({ blocks }, actions) {
  const found = blocks.find(isSection("notices"));
  const title = found && h("h2", { id: "notices-title", tabindex: -1 }, words(found.title));
  return found && h("section.card.notices", title, h("p.aside", found.note), draw(found.blocks, actions));
}

/** As against an error in a value that was given. */
export const isIncomplete = ({ code }) => ["missing-input", "requirement"].includes(code);

/** In place of results, while the form is incomplete or wrong. */
export function unanswered(errors, labels, actions) {
  const missing = errors.filter((error) => error.code === "missing-input");
  const wrong = errors.filter((error) => !isIncomplete(error) && labels.isField(error.name));
  const others = errors.filter((error) => !missing.includes(error) && !wrong.includes(error));
  const links = (some) => listed(some.map((error) => fieldLink(error.name, labels.of(error.name))));
  const removal = ({ code, name }) =>
    code === "unknown-input" && h("button.link", { onclick: () => actions.apply({ [name]: null }) }, "Remove it");
  return h(
    "section.card.waiting",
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
