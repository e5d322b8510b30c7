// The card of one part.

import { fold, h } from "./dom.js";
import { errorList } from "./pieces.js";
import { draw, isSection, words } from "./view.js";

const LONG_NUMBER = 28;

/** `role` says why this part is the one shown. The form and the notices' card show the rest of its view. */
export function partCard({ blocks, part_number }, { role, chosen, judged }, actions) {
  const verdict = blocks.find(isSection("verdict"));
  const working = blocks.filter(isSection("working"));
  const headroom = blocks.find(isSection("headroom"));
  const rest = blocks.filter((block) => block.is !== "Given" && !isSection("verdict", "working", "headroom", "notices")(block));
  const evidence = verdict.blocks.filter((block) => ["Checks", "Plot"].includes(block.is));
  const inside = (block) => (!evidence.includes(block) ? draw([block], actions) : block === evidence[0] && h("div.evidence", draw(evidence, actions)));
  const printable = judged && (chosen || verdict.tone === "valid");
  const print = () => actions.print(chosen ? part_number : undefined);
  return h(
    `section.card.verdict.${verdict.tone}`,
    h(
      "div.card-head",
      h(
        "div",
        h("p.eyebrow", role),
        h(`h2.number${part_number.length > LONG_NUMBER ? ".long" : ""}`, part_number),
        h("p.badge", words(verdict.title.slice(-1)), verdict.note && ` ${verdict.note}`, !judged && ", and not checked against an application"),
      ),
      h(
        "div.buttons",
        chosen && closeButton(actions),
        printable && h("button.primary", { onclick: print, "data-key": "print" }, chosen ? "Part sheet" : "Selection sheet"),
      ),
    ),
    verdict.blocks.map(inside),
    draw(rest, actions),
    headroom && fold("headroom", words(headroom.title), h("p.aside", headroom.note), draw(headroom.blocks, actions)),
    working.length > 0 && fold("working", "The working", draw(working, actions)),
  );
}

/** A number that could not be read, or could not be checked. */
export function partFailure(number, errors, actions) {
  const title = h("div", h("p.eyebrow", "Your part number"), h("h2.number", number));
  return h("section.card.verdict", h("div.card-head", title, closeButton(actions)), errorList(errors));
}

const closeButton = (actions) => h("button", { onclick: () => actions.show("") }, "Close");
