// The card of one part.

import { fold, h } from "../dom.js";
import { datasheet, picture } from "../pictures.js";
import { errorList } from "./pieces.js";
import { LONGEST_NUMBER, words } from "./spans.js";
import { draw, facts, isSection } from "./view.js";

const LONG_NUMBER = 16;
const MOST_CHECKS = 6; // of a valid part, before they are folded away
const APART = ["verdict", "values", "working", "headroom", "notices", "bill"];

/** The price as the view words it, or nothing. */
export const priceIn = ({ blocks }) => blocks.find(isSection("bill"))?.blocks.find(({ role }) => role === "price")?.words.at(-1).text;

/**
 * `role` says why this part is the one shown, `undecided` is what must be asked before it is ordered, and
 * `order` is the last step, if that is open. The form, the summary (which has the values named in `needs`)
 * and the notices' card show the rest of its view.
 */
export function partCard(view, { role, chosen, judged, undecided, order, needs }, actions) {
  const { blocks, part_number } = view;
  const [verdict, values, bill, headroom] = ["verdict", "values", "bill", "headroom"].map((key) => blocks.find(isSection(key)));
  const working = blocks.filter(isSection("working"));
  const rest = blocks.filter((block) => block.is !== "Given" && !isSection(...APART)(block));
  const portrait = verdict.blocks.find((block) => block.is === "Portrait");
  const [checks, plots] = ["Checks", "Plot"].map((kind) => verdict.blocks.filter((block) => block.is === kind));
  const evidence = checks.length > 0 && h("div.evidence", draw(checks, actions), plots.length > 0 && h("div.plots", draw(plots, actions)));
  const many = verdict.tone === "valid" && checks[0].checks.length > MOST_CHECKS;
  const own = (values?.blocks[0].facts ?? []).filter(({ label }) => !needs.includes(label.name));
  const figures = [...(portrait?.figures ?? []), ...own];
  const size = part_number.length > LONGEST_NUMBER ? ".longest" : part_number.length > LONG_NUMBER ? ".long" : "";
  const price = priceIn(view);
  return h(
    `section.card.verdict.${verdict.tone}`,
    h(
      "div.showcase",
      picture(portrait?.picture, "large"),
      h(
        "div.naming",
        h("p.eyebrow", role),
        h(`h2.number${size}`, part_number),
        h("p.badge", words(verdict.title.slice(-1)), verdict.note && ` ${verdict.note}`, !judged && ", and not checked against an application"),
        h("p.about", portrait?.description, " ", datasheet(portrait?.datasheet, part_number)),
      ),
      h(
        "div.deal",
        price && h("p.cost", h("small", "Price"), price),
        judged && nextStep(verdict.tone, undecided, order, actions),
        h("div.buttons", judged && (chosen || verdict.tone === "valid") && printButton(chosen && part_number, actions), chosen && closeButton(actions)),
      ),
    ),
    undecided && draw([undecided], actions),
    order,
    draw(verdict.blocks.filter((block) => ![portrait, ...checks, ...plots].includes(block)), actions),
    !many && evidence,
    figures.length > 0 && [h("h3", "Figures"), facts(figures)],
    bill?.title.length > 0 && draw([bill], actions),
    draw(rest, actions),
    many && fold("checks", `The ${checks[0].checks.length} checks that it passes`, evidence),
    headroom && fold("headroom", words(headroom.title), h("p.aside", headroom.note), draw(headroom.blocks, actions)),
    working.length > 0 && fold("working", "The working", draw(working, actions)),
  );
}

function nextStep(status, undecided, order, actions) {
  const button = (kind, title) => h(kind, { onclick: () => actions.order(!order), "aria-expanded": String(Boolean(order)), "data-key": "order" }, title);
  if (status === "consult") return button("button", "Ask the factory");
  if (status !== "valid") return null;
  return undecided ? h("p.readiness.unknown", "Not yet ready to order") : [h("p.readiness.passed", "Ready to order"), button("button.primary", "Get a quote")];
}

const printButton = (number, actions) =>
  h("button.link", { onclick: () => actions.print(number || undefined), "data-key": "print" }, number ? "Part sheet" : "Selection sheet");

const closeButton = (actions) => h("button.link", { onclick: () => actions.show("") }, "Close");

/** A number that could not be read, or could not be checked. */
export function partFailure(number, errors, actions) {
  const title = h("div", h("p.eyebrow", "Your part number"), h("h2.number", number));
  return h("section.card.verdict", h("div.card-head", title, closeButton(actions)), errorList(errors));
}

/** `content` is the table of the parts, or the errors that stand in its place. */
export function comparisonCard(content, judged, actions) {
  const clear = h("button.link", { onclick: () => actions.compare() }, "Clear");
  return h(
    "section.card",
    h("div.card-head", h("h2", { id: "comparison-title", tabindex: -1 }, "Side by side"), clear),
    !judged && h("p.aside", "These parts are not checked against an application."),
    content,
  );
}
