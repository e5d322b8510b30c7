// One part in full: its verdict, margins, rating plots, headroom and working.

import { fold, h } from "./dom.js";
import { inward, listing, quantity } from "./format.js";
import { noticeFlag } from "./notices.js";
import { checkRow, errorList, facts, skippedRules, warning } from "./pieces.js";

const STANDING = {
  valid: "Valid for your application",
  consult: "Consult the factory",
  rejected: "Not suitable",
  not_offered: "Not offered",
  offered: "Offered, but not checked against an application",
};
const MOST_CHOICES = 12;
const LONG_NUMBER = 28;

/**
 * `part` is a reply of explain, validate or decode; `plots` are SVG files; `general` are the
 * values that the summary shows already; `role` says why this part is the one shown.
 */
export function partCard({ part, plots = [], general = {}, role, chosen }, labels, actions) {
  const status = part.status ?? "offered";
  const checks = (part.checks ?? []).filter((check) => check.outcome !== "skipped");
  const others = (part.reasons ?? []).filter((reason) => !checks.some((check) => check.rule === reason.rule));
  const values = Object.entries(part.values ?? {}).filter(([name]) => !Object.hasOwn(general, name));
  const choices = Object.entries(part.choices);
  const specs = facts("specs", choices.length > MOST_CHOICES ? values : [...choices, ...values], labels);
  const rows = [...others, ...checks].map((check) => checkRow(check, labels));
  const printable = part.checks && (chosen || status === "valid");
  const print = () => actions.print(chosen ? part.part_number : undefined);
  return h(
    `section.card.verdict.${status}`,
    h(
      "div.card-head",
      h(
        "div",
        h("p.eyebrow", role),
        h(`h2.number${part.part_number.length > LONG_NUMBER ? ".long" : ""}`, part.part_number),
        h("p.badge", standing(status, part.skipped)),
        noticeFlag(part.notices ?? []),
      ),
      h(
        "div.buttons",
        chosen && closeButton(actions),
        printable && h("button.primary", { onclick: print, "data-key": "print" }, chosen ? "Part sheet" : "Selection sheet"),
      ),
    ),
    specs,
    (part.warnings ?? []).map(warning),
    part.repair && repair(part.repair, labels, actions),
    (rows.length > 0 || plots.length > 0) && h("div.evidence", h("ul.checks", rows), plots.length > 0 && pictures(plots, part.curves)),
    skippedRules(part.skipped ?? [], checks, labels),
    choices.length > MOST_CHOICES && fold("choices", `All ${choices.length} choices`, facts("specs", choices, labels)),
    part.headroom?.length > 0 && fold("headroom", "How far each input may move", headroom(part.headroom, labels)),
    part.working && checks.length > 0 && fold("working", "The working", working(part.working, labels)),
  );
}

/** A number that could not be read, or could not be checked. */
export function partFailure(number, errors, actions) {
  const title = h("div", h("p.eyebrow", "Your part number"), h("h2.number", number));
  return h("section.card.verdict", h("div.card-head", title, closeButton(actions)), errorList(errors));
}

const closeButton = (actions) => h("button", { onclick: () => actions.show("") }, "Close");

function standing(status, skipped) {
  return status === "valid" && skipped.length > 0 ? "Valid on the rules checked" : STANDING[status];
}

function repair({ change, part_number }, labels, actions) {
  const changes = Object.entries(change).map(([name, key]) => `${labels.of(name)} ${key}`);
  const link = h("button.link", { onclick: () => actions.show(part_number) }, part_number);
  return h("p.notice.helpful", "The nearest valid part is ", link, `, with ${listing(changes)}.`);
}

/** As images, in which no script runs. */
function pictures(plots, curves) {
  const picture = (svg, place) => {
    const alt = `Plot of ${curves[place].y_label} against ${curves[place].x_label}, with the duty point`;
    return h("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt, width: 440, height: 260 });
  };
  return h("div.plots", plots.map(picture));
}

function headroom(ranges, labels) {
  const end = (value, rules, present, upper) =>
    h("td", value ? inward(value, present, upper) : "no limit found", h("small", listing(rules.map(labels.rule))));
  const row = (range) =>
    h(
      "tr",
      h("th", { scope: "row" }, labels.of(range.input)),
      h("td", quantity(range.value, 6)),
      end(range.low, range.low_rules, range.value, false),
      end(range.high, range.high_rules, range.value, true),
    );
  const headings = ["One at a time", "Now", "Valid down to", "Valid up to"].map((words) => h("th", words));
  return h("table", h("thead", h("tr", headings)), h("tbody", ranges.map(row)));
}

function working(rules, labels) {
  const line = ({ depth, name, formula, numbers, value }) => {
    const sum = h("code", name && h("b", name, depth ? " = " : ": "), formula, numbers !== quantity(value) && h("small", numbers));
    sum.style.paddingLeft = `${Math.min(depth, 6) * 12}px`;
    return h("div.step", sum, h("b", quantity(value)));
  };
  return Object.entries(rules).map(([rule, steps]) => [h("h3", labels.rule(rule)), steps.map(line)]);
}
