// The field of one choice. Options grey out, with the reason, when they lead to no valid part.

import { fill, h, prose } from "../dom.js";
import { counted, listing } from "../format.js";
import { datasheet, picture } from "../pictures.js";
import { state } from "../state.js";

const MOST_CHIPS = 6;

export const errorLine = (error) => error && h("p.error", prose(`${error.message} ${error.help}`));

/** Whether an option is `closed`, and `why` it is or is in doubt. */
export function standing({ available, consult, reasons: names }, labels) {
  const rules = available ? [] : names.filter(labels.isRule).map(labels.rule);
  let why = "";
  if (consult) why = `consult the factory${rules.length ? ` on ${listing(rules)}` : ""}`;
  else if (!available) why = rules.length ? `ruled out by ${listing(rules)}` : "not offered in this combination";
  return { why, closed: !available && !consult };
}

/** A few options are buttons, and more are a menu. One that is too long to send is searched. */
export function optionField(spec, { labels, portraits, size, menuSize, onSearch, edit }) {
  const { name } = spec;
  const id = `choice-${name}`;
  const long = size > menuSize;
  const chips = !long && size <= MOST_CHIPS;
  const tiles = chips && [...portraits.values()].some(({ description, picture: address }) => description || address);
  const about = { id, "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-note` };
  const control = chips ? h(`div.${tiles ? "tiles" : "chips"}`, { ...about, role: "radiogroup" }) : h("select", { ...about, "data-key": id });
  const note = h("div", { id: `${id}-note` });
  const words = `Search ${counted(size, "option")}`;
  const seeker = long && h("input", { type: "search", placeholder: words, "aria-label": `${labels.of(name)}: ${words}` });
  if (seeker) seeker.addEventListener("input", () => onSearch(seeker.value));
  control.addEventListener("change", (event) => edit({ [name]: event.target.value }));
  const places = new Map(spec.keys.map((key, place) => [key, place]));
  let drawn;

  function remainder(answered, more) {
    const sought = seeker.value.trim();
    if (!answered) return "Complete the application to search.";
    const matches = ({ key, picked }) => !picked || key.toLowerCase().includes(sought.toLowerCase());
    if (sought && !answered.some(matches)) return `No option matches “${sought}”.`;
    return more && `${counted(more, "more option")}: search to find one.`;
  }

  function update(answer, error) {
    const pick = state.values.get(name) ?? "";
    const answered = answer.options.get(name);
    const options = answered ?? spec.keys.slice(0, menuSize).map((key) => ({ key, available: true }));
    if (!long) options.sort((a, b) => places.get(a.key) - places.get(b.key));
    const entry = (option) => ({ key: option.key, ...standing(option, labels), picked: option.picked ?? option.key === pick });
    const entries = [{ key: "", available: true }, ...options].map(entry);
    if (!entries.some(({ picked }) => picked)) entries.push({ key: pick, why: "", picked: true });
    const rest = long && remainder(answered, answer.more.get(name));
    // Most choices are untouched by an edit, and redrawing one would close its open menu.
    const drawing = JSON.stringify([entries, rest, error]);
    if (drawing === drawn) return;
    drawn = drawing;
    const picked = entries.filter((each) => each.picked);
    const portrait = portraits.get(picked[0].key);
    fill(control, entries.map((each) => (chips ? chip(id, each, portraits.get(each.key)) : menuItem(each, portraits.get(each.key)))));
    fill(
      note,
      errorLine(error),
      portrait && h("div.picked", !chips && [picture(portrait.picture, "thumb"), h("span", portrait.description)], datasheet(portrait.datasheet, picked[0].key)),
      reasons(chips ? entries : picked),
      rest && h("p.reading", { role: "status" }, rest),
    );
  }
  return { content: [seeker, control, note], update };
}

/** A range is typed, in its own unit whatever the page's system. */
export function rangeField({ name, range }, { labels, edit }) {
  const id = `choice-${name}`;
  const { low, high, step, unit } = range;
  const about = { id, "data-key": id, "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-limits ${id}-note` };
  const control = h("input", { ...about, placeholder: "Any", spellcheck: "false", value: state.values.get(name) });
  const note = h("div", { id: `${id}-note` });
  const limits = h("p.reading", { id: `${id}-limits` }, `${low} to ${high} ${unit}`.trim(), `, in steps of ${step} ${unit}`.trimEnd());
  control.addEventListener("input", () => edit({ [name]: control.value.trim() }));

  function update(answer, error) {
    const picked = (answer.options.get(name) ?? []).filter((option) => option.picked);
    control.setAttribute("aria-invalid", Boolean(error));
    fill(note, errorLine(error), reasons(picked.map((option) => ({ key: option.key, ...standing(option, labels) }))));
  }
  return { content: [h("div.measure", control, h("span.unit", unit)), limits, note], update };
}

function chip(group, { key, why, closed, picked }, portrait) {
  const radio = { type: "radio", name: group, value: key, "data-key": `${group} ${key}` };
  const input = h("input", { ...radio, checked: picked, disabled: closed && !picked });
  const face = h("span", picture(portrait?.picture, "thumb"), h("span", key || "Any", portrait?.description && h("small", portrait.description)));
  return h(`label${closed ? ".closed" : why ? ".doubtful" : ""}`, { title: why }, input, face);
}

function menuItem({ key, why, closed, picked }, portrait) {
  const words = [key || "Any", why || portrait?.description].filter(Boolean).join(" — ");
  return h("option", { value: key, selected: picked, disabled: closed && !picked }, words);
}

/** One line for each reason, naming the options that it applies to. */
export function reasons(entries) {
  const keys = new Map();
  for (const { key, why } of entries) if (why) keys.set(why, [...(keys.get(why) ?? []), key]);
  return [...keys].map(([why, each]) => h("p.reading", h("b", each.join(", ")), `: ${why}`));
}
