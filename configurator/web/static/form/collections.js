// A collection: a checkbox for each row, or a stepper where a row may repeat.
//
// A row that is left alone is the selector's to decide. "Only these" picks the collection whole.

import { fill, h } from "../dom.js";
import { counted } from "../format.js";
import { errorLine, reasons, standing } from "./options.js";
import { datasheet, picture } from "../pictures.js";
import { state } from "../state.js";

const MOST_ROWS = 12;
const TRUTHS = { yes: "1", true: "1", no: "0", false: "0" };

/** The quantity that the state gives each row, as it is typed. */
function quantitiesIn({ name, keys }) {
  const typed = (key) => state.values.get(`${name}.${key}`) ?? "";
  const found = new Map(keys.map((key) => [key, TRUTHS[typed(key).toLowerCase()] ?? typed(key)]));
  const named = (text) => keys.find((key) => key.toLowerCase() === text?.trim().toLowerCase());
  const whole = new Map();
  for (const piece of state.values.get(name)?.split("+") ?? []) {
    const [, times, rest] = /^\s*(\d+) *[x×*] *(.+)/i.exec(piece) ?? [];
    const key = named(piece) ?? named(rest);
    if (key) whole.set(key, (whole.get(key) ?? 0) + (named(piece) ? 1 : Number(times)));
  }
  for (const [key, quantity] of whole) found.set(key, String(quantity));
  return found;
}

function spelt(quantities) {
  const members = [...quantities].filter(([, text]) => text && text !== "0");
  return members.map(([key, text]) => (text === "1" ? key : `${text}x${key}`)).join("+") || "none";
}

export function collectionField(spec, { labels, portraits, size, edit }) {
  const { name, keys } = spec;
  const { most } = spec.collection;
  const id = `choice-${name}`;
  const quantities = quantitiesIn(spec);
  const only = h("input", { type: "checkbox", checked: state.values.has(name), onchange: send });
  const note = h("div", { id: `${id}-note` });
  const rows = keys.map((key) => {
    const set = (text) => {
      quantities.set(key, text);
      send();
    };
    const control = (most ? stepper : checkbox)(`${labels.of(name)}: ${key}`, quantities.get(key), set, most);
    const { picture: address, description, datasheet: sheet } = portraits.get(key) ?? {};
    const words = h("span", h("b", key), " ", datasheet(sheet, key), description && h("small", description));
    const face = [picture(address, "thumb"), words];
    return { key, control, text: `${key} ${description ?? ""}`.toLowerCase(), row: most ? h("div.member", face, control.box) : h("label.member", control.box, face) };
  });

  function send() {
    const each = [...quantities].map(([key, text]) => [`${name}.${key}`, only.checked ? "" : text]);
    edit({ ...Object.fromEntries(each), [name]: only.checked ? spelt(quantities) : "" });
  }

  function update(answer, error) {
    const entries = rows.map(({ key, control }) => {
      const own = quantities.get(key);
      const options = answer.options.get(`${name}.${key}`) ?? [];
      const asked = own || (only.checked ? "0" : null);
      // Of a row that is left alone, only that it cannot be had at all is worth a word.
      const judged = options.filter((option) => (asked ? option.key === asked : option.key !== "0")).map((option) => standing(option, labels));
      const { why, closed } = (judged.every((each) => each.why) && !only.checked && judged[0]) || {};
      control.update(Boolean(closed) && !own, only.checked);
      return { key: own > 1 ? `${own} × ${key}` : own === "0" ? `No ${key}` : key, why };
    });
    fill(note, errorLine(error), reasons(entries));
  }

  const limit = h("p.reading", `${most ? `Up to ${most} in all. ` : ""}What you leave alone is chosen for you.`);
  const list = h("div.members", { id, role: "group", "aria-labelledby": `${id}-label` }, rows.map(({ row }) => row));
  const [finder, said] = rows.length > MOST_ROWS ? searchOf(rows, labels.of(name), size, quantities) : [];
  return { content: [limit, finder, list, said, h("label.only", only, "Only these"), note], update };
}

function checkbox(label, text, set) {
  const box = h("input", { type: "checkbox", "aria-label": label, checked: text === "1", onchange: () => set(box.checked ? "1" : "") });
  return { box, update: (closed) => (box.disabled = closed) };
}

/** Below 0 comes "Auto", which is no pick. */
function stepper(label, text, set, most) {
  const field = h("input", { inputmode: "numeric", "aria-label": label, value: text, oninput: () => set(field.value.trim()) });
  function step(by) {
    const next = Math.min((Number.parseInt(field.value, 10) || 0) + by, most);
    field.value = next >= 0 ? next : field.value ? "" : 0;
    set(field.value);
  }
  const button = (sign, words, by) => h("button.icon", { type: "button", "aria-label": `${label}, ${words}`, onclick: () => step(by) }, sign);
  const box = h("span.stepper", button("−", "one fewer", -1), field, button("+", "one more", 1));
  return { box, update: (closed, whole) => (field.placeholder = closed || whole ? "0" : "Auto") };
}

/** A long collection shows the rows that are picked, and the first few that match. */
function searchOf(rows, label, size, quantities) {
  const finder = h("input", { type: "search", placeholder: `Search ${counted(size, "option")}`, "aria-label": `${label}: search`, oninput: sift });
  const said = h("p.reading", { role: "status" });
  function sift() {
    const sought = finder.value.trim().toLowerCase();
    const found = rows.filter(({ text }) => text.includes(sought));
    const shown = new Set(found.slice(0, MOST_ROWS));
    for (const each of rows) each.row.hidden = !shown.has(each) && !quantities.get(each.key);
    const rest = found.length > shown.size ? `${counted(found.length - shown.size, "more option")}: search to find one.` : "";
    said.textContent = found.length > 0 ? rest : `No option matches “${finder.value.trim()}”.`;
  }
  sift();
  return [finder, said];
}
