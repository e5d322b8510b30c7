// The parts by verdict, or the whole range, a page at a time. The service sorts and filters them.

import { fill, h } from "../dom.js";
import { counted, tally } from "../format.js";
import { partList } from "./rows.js";
import { buildTools } from "./sieve.js";
import { MOST_COMPARED, state } from "../state.js";
import { draw, isSection } from "./view.js";

const TITLES = { valid: "Valid", consult: "Consult the factory", rejected: "Rejected" };

/** The card stays from one answer to the next, so that its reader's sorting and filters do. */
export class PartsCard {
  status = "valid";
  sieve = { sort: "", text: "", limits: {} };
  #head = h("div");
  #body = h("div.listed");
  #compare = h("span");
  #result;
  element = h("section.card.ranges", { "aria-label": "Parts" });

  /** `actions.turn(offset)` asks for a page of the list as this card now has it. */
  constructor(size, actions) {
    Object.assign(this, { size, actions });
    this.tools = buildTools(this.sieve, (pause) => actions.turn(0, pause));
    fill(this.element, this.#head, this.tools.element, this.#body);
  }

  /** With no `result`, the list is of the range. */
  open(result, status, list) {
    this.#result = result;
    this.status = status;
    this.show(list, 0);
  }

  /** A limit is typed in its column's unit, so it goes when the units change. */
  useUnits(units) {
    if (units !== this.units) this.tools.clearLimits();
    this.units = units;
  }

  waiting() {
    this.#body.setAttribute("aria-busy", "true");
  }

  failed(card) {
    this.#body.removeAttribute("aria-busy");
    fill(this.#body, card);
  }

  show(list, offset) {
    const parts = list.blocks.find((block) => block.is === "PartList");
    const opening = this.status === "rejected" && offset === 0 && !this.sieve.text ? this.#result.blocks.filter(isSection("nearest", "rejections")) : [];
    fill(this.#head, this.#result ? this.#tabs() : [h("h2", "Browse the range"), h("p.aside", "These parts are not checked against an application.")]);
    this.tools.update(parts?.headings ?? [], this.#result ? (this.#result.ranked ? "Best first" : "Best found first") : "Catalog order");
    this.#body.removeAttribute("aria-busy");
    fill(
      this.#body,
      opening.length > 0 && [draw(opening, this.actions), h("h3", "Every rejected part")],
      h("div", { role: "status" }, draw(list.blocks.filter((block) => block !== parts), this.actions)),
      parts?.parts.length > 0 && partList(parts, this.actions, this.tools),
      parts?.parts.length > 0 && this.#pager(list.note, offset, parts.more),
    );
    this.showCompared();
  }

  showCompared() {
    const { compared } = state;
    for (const box of this.#body.querySelectorAll("input[name=compare]")) {
      box.checked = compared.includes(box.value);
      box.disabled = !box.checked && compared.length >= MOST_COMPARED;
    }
    const button = h("button.link", { onclick: this.actions.toComparison }, `Compare ${counted(compared.length, "part")}`);
    fill(this.#compare, compared.length > 0 ? button : `Tick up to ${MOST_COMPARED} to compare.`);
  }

  #tabs() {
    const { counts } = this.#result;
    const onclick = (name) => () => {
      this.status = name;
      this.actions.turn(0);
    };
    const tab = (name) =>
      h(`button.${name}`, { "aria-pressed": String(name === this.status), "data-key": name, onclick: onclick(name) }, TITLES[name], " ", h("span.count", tally(counts, name)));
    const names = Object.keys(TITLES).filter((name) => name !== "consult" || counts.consult !== 0);
    return [h("h2.unseen", "Parts by verdict"), h("div.tabs", names.map(tab))];
  }

  #pager(note, offset, more) {
    // Not `disabled`, which would drop the keyboard's focus on reaching an end.
    const step = (title, to, stuck) => h("button", { "aria-disabled": String(stuck), "data-key": title, onclick: () => stuck || this.actions.turn(to) }, title);
    const paged = offset > 0 || more;
    return h("div.pager", h("p", paged && `${note}. `, this.#compare), paged && [step("Previous", offset - this.size, offset === 0), step("Next", offset + this.size, !more)]);
  }
}
