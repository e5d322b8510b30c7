// The card of choices. Where they are many, it shows a few of those that are still open, and a search.

import { collectionField } from "./collections.js";
import { fill, h } from "../dom.js";
import { counted } from "../format.js";
import { optionField, rangeField } from "./options.js";
import { state } from "../state.js";

export const LONGEST_MENU = 200;
const MANY_CHOICES = 12;
const AT_A_TIME = 8;
const STANDINGS = { open: "Still open", picked: "Picked", settled: "Settled" };

/** `edit(changes, subject)` hears of picks, and `search()` that a long choice's search has changed. */
export function buildChoices(container, product, looks, labels, { edit, search, menuSize }) {
  const omitted = new Map(Object.entries(product.omitted ?? {}));
  const searches = new Map();
  const fields = product.choices
    .filter((spec) => !spec.derived)
    .map((spec) => {
      const { name } = spec;
      const onSearch = (text) => {
        searches.set(name, text);
        search();
      };
      const make = spec.collection ? collectionField : spec.range ? rangeField : optionField;
      const portraits = new Map(Object.entries((Object.hasOwn(looks.options, name) && looks.options[name]) || {}));
      const size = spec.keys.length + (omitted.get(name) ?? 0);
      const { content, update } = make(spec, { labels, portraits, size, menuSize, onSearch, edit: (changes) => edit(changes, name) });
      const help = Object.hasOwn(looks.help, name) && h("p.help", looks.help[name]);
      return { spec, update, row: h("div.choice", h("span.label", { id: `choice-${name}-label` }, labels.of(name)), help, content) };
    });
  const folding = fields.length > MANY_CHOICES && folded(fields, labels);
  fill(container, folding?.head, fields.map(({ row }) => row), folding?.foot);
  container.closest("section").hidden = fields.length === 0;

  /** With no reply nothing is known of the options, and none is greyed. */
  function show(reply, errors = []) {
    const answer = { options: new Map(Object.entries(reply?.options ?? {})), more: new Map(Object.entries(reply?.omitted ?? {})) };
    for (const each of fields) {
      const { name } = each.spec;
      const error = errors.find((one) => one.code !== "requirement" && one.name?.split(".")[0] === name);
      const possible = answer.options.get(name)?.filter((option) => option.available || option.consult);
      const picked = [...state.values.keys()].some((key) => key.split(".")[0] === name);
      each.update(answer, error);
      each.standing = picked ? "picked" : possible?.length === 1 && !searches.get(name) ? "settled" : "open";
      each.wrong = Boolean(error);
    }
    if (folding) folding.update();
  }
  show();
  return { show, searches };
}

function folded(fields, labels) {
  const finder = h("input.finder", { type: "search", placeholder: "Find a choice", "aria-label": "Find a choice" });
  const tallies = Object.keys(STANDINGS).map(() => h("span"));
  const radio = (standing, place) => h("label", h("input", { type: "radio", name: "standing", value: standing, checked: !place }), tallies[place]);
  const switches = h("div.segments", { role: "radiogroup", "aria-label": "Choices to show" }, Object.keys(STANDINGS).map(radio));
  const said = h("p.aside", { role: "status" });
  const more = h("button", { type: "button" }, "Show more");
  let most = AT_A_TIME;

  function update() {
    const sought = finder.value.trim().toLowerCase();
    const wanted = switches.querySelector(":checked").value;
    const matches = ({ spec }) => [labels.of(spec.name), spec.name, ...spec.keys].some((text) => text.toLowerCase().includes(sought));
    const found = fields.filter((each) => (sought ? matches(each) : each.standing === wanted));
    const shown = new Set(found.slice(0, most));
    // The choice in hand stays, though a pick has just closed it.
    for (const each of fields) each.row.hidden = !(shown.has(each) || each.wrong || each.row.contains(document.activeElement));
    Object.entries(STANDINGS).forEach(([standing, title], place) => {
      tallies[place].textContent = `${title} ${fields.filter((each) => each.standing === standing).length}`;
    });
    switches.hidden = Boolean(sought);
    more.hidden = found.length <= most;
    const none = sought ? `No choice matches “${finder.value.trim()}”.` : "There are none.";
    said.textContent = found.length === 0 ? none : `${shown.size} of ${counted(found.length, "choice")}`;
    return found;
  }

  for (const control of [finder, switches]) {
    control.addEventListener("input", () => {
      most = AT_A_TIME;
      update();
    });
  }
  more.addEventListener("click", () => {
    const next = most;
    most += 2 * AT_A_TIME;
    update()[next].row.querySelector(":checked:is(input), select, input")?.focus();
  });
  return { head: [finder, switches], foot: h("div.pager", said, more), update };
}
