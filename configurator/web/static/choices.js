// The choices: options grey out, with the reason, when they lead to no valid part.

import { fill, h, prose } from "./dom.js";
import { counted, listing } from "./format.js";
import { state } from "./state.js";

export const LONGEST_MENU = 200;
const MOST_CHIPS = 6;
const MANY_CHOICES = 12;

/** `edit(name, key)` hears of a pick, and `search()` that a long choice's search has changed. */
export function buildChoices(container, product, labels, { edit, search, menuSize }) {
  const omitted = new Map(Object.entries(product.omitted ?? {}));
  const searches = new Map();
  const fields = product.choices.map((spec) => {
    const size = spec.keys.length + (omitted.get(spec.name) ?? 0);
    const onSearch = (text) => {
      searches.set(spec.name, text);
      search();
    };
    return field(spec, size, labels, { edit, onSearch, menuSize });
  });
  const finder = h("input.finder", { type: "search", placeholder: "Find a choice", "aria-label": "Find a choice" });
  finder.addEventListener("input", () => {
    const sought = finder.value.trim().toLowerCase();
    for (const { name, row } of fields) row.hidden = !labels.of(name).toLowerCase().includes(sought);
  });
  fill(container, fields.length > MANY_CHOICES && finder, fields.map(({ row }) => row));

  /** With no reply nothing is known of the options, and none is greyed. */
  function show(reply, errors = []) {
    const options = new Map(Object.entries(reply?.options ?? {}));
    const more = new Map(Object.entries(reply?.omitted ?? {}));
    for (const { name, update } of fields) {
      update(options.get(name), more.get(name), errors.find((error) => error.code !== "requirement" && error.name === name));
    }
  }
  show();
  return { show, searches };
}

function field(spec, size, labels, { edit, onSearch, menuSize }) {
  const { name } = spec;
  const id = `choice-${name}`;
  const long = size > menuSize;
  const chips = !long && size <= MOST_CHIPS;
  const about = { id, "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-note` };
  const control = chips ? h("div.chips", { ...about, role: "radiogroup" }) : h("select", { ...about, "data-key": id });
  const note = h("div", { id: `${id}-note` });
  const words = `Search ${counted(size, "option")}`;
  const seeker = long && h("input", { type: "search", placeholder: words, "aria-label": `${labels.of(name)}: ${words}` });
  if (seeker) seeker.addEventListener("input", () => onSearch(seeker.value));
  control.addEventListener("change", (event) => edit(name, event.target.value));
  const row = h("div.choice", h("span.label", { id: `${id}-label` }, labels.of(name)), seeker, control, note);
  const places = new Map(spec.keys.map((key, place) => [key, place]));
  let drawn;

  function update(answered, more, error) {
    const pick = state.values.get(name) ?? "";
    const options = answered ?? spec.keys.slice(0, menuSize).map((key) => ({ key, available: true }));
    if (!long) options.sort((a, b) => places.get(a.key) - places.get(b.key));
    const entries = [{ key: "", available: true }, ...options].map((option) => entry(option, pick, labels));
    if (!entries.some(({ picked }) => picked)) entries.push({ key: pick, why: "", picked: true });
    const rest = long && (answered ? more && `${counted(more, "more option")}: search to find one.` : "Complete the application to search.");
    // Most choices are untouched by an edit, and redrawing one would close its open menu.
    const drawing = JSON.stringify([entries, rest, error]);
    if (drawing === drawn) return;
    drawn = drawing;
    fill(control, entries.map((each) => (chips ? chip(id, each) : menuItem(each))));
    fill(
      note,
      error && h("p.error", prose(`${error.message} ${error.help}`)),
      reasons(chips ? entries : entries.filter(({ picked }) => picked)),
      rest && h("p.reading", rest),
    );
  }
  return { name, row, update };
}

function entry({ key, available, consult, reasons: names, picked }, pick, labels) {
  const rules = available ? [] : names.filter(labels.isRule).map(labels.rule);
  let why = "";
  if (consult) why = `consult the factory${rules.length ? ` on ${listing(rules)}` : ""}`;
  else if (!available) why = rules.length ? `ruled out by ${listing(rules)}` : "not offered in this combination";
  return { key, why, closed: !available && !consult, picked: picked ?? key === pick };
}

function chip(group, { key, why, closed, picked }) {
  const radio = { type: "radio", name: group, value: key, "data-key": `${group} ${key}` };
  const input = h("input", { ...radio, checked: picked, disabled: closed && !picked });
  return h(`label${closed ? ".closed" : why ? ".doubtful" : ""}`, { title: why }, input, h("span", key || "Any"));
}

function menuItem({ key, why, closed, picked }) {
  const words = why ? `${key} — ${why}` : key || "Any";
  return h("option", { value: key, selected: picked, disabled: closed && !picked }, words);
}

/** One line for each reason, naming the options that it applies to. */
function reasons(entries) {
  const keys = new Map();
  for (const { key, why } of entries) if (why) keys.set(why, [...(keys.get(why) ?? []), key]);
  return [...keys].map(([why, each]) => h("p.reading", h("b", each.join(", ")), `: ${why}`));
}
