// The controls that sort and filter a list.

import { fill, h } from "../dom.js";

const PAUSE = 200; // milliseconds after a key, before asking

/** They write to `sieve`, and then call `changed(pause)`. */
export function buildTools(sieve, changed) {
  const search = h("input", { type: "search", maxlength: 200, placeholder: "Search this list", "aria-label": "Search this list" });
  const order = h("select", { "aria-label": "Sort by", onchange: () => sortBy(order.value) });
  const limits = h("div.limits", { id: "limits", hidden: true });
  const opener = h("button", { "aria-expanded": "false", "aria-controls": "limits", onclick: () => unfold(limits.hidden) }, "Filter");
  let drawn;
  search.addEventListener("input", () => {
    sieve.text = search.value;
    changed(PAUSE);
  });

  function unfold(open) {
    limits.hidden = !open;
    opener.setAttribute("aria-expanded", open);
  }

  function sortBy(key) {
    order.value = sieve.sort = key;
    changed();
  }

  function limit({ key, text, unit }) {
    function end(words, place) {
      const field = h("input", { type: "number", step: "any", placeholder: words, "aria-label": `${text}: ${words.toLowerCase()}`, value: sieve.limits[key]?.[place] });
      field.addEventListener("input", () => {
        const ends = sieve.limits[key] ?? [null, null];
        ends[place] = Number.isFinite(field.valueAsNumber) ? field.valueAsNumber : null;
        if (ends.every((each) => each === null)) delete sieve.limits[key];
        else sieve.limits[key] = ends;
        countFilters();
        changed(PAUSE);
      });
      return field;
    }
    return h("div", h("span", text, unit && ` (${unit})`), end("At least", 0), end("At most", 1));
  }

  function countFilters() {
    const number = Object.keys(sieve.limits).length;
    opener.textContent = number ? `Filter (${number})` : "Filter";
  }

  function update(headings, unsorted) {
    const drawing = JSON.stringify([unsorted, headings.map(({ key, unit }) => [key, unit])]);
    if (drawing === drawn) return;
    drawn = drawing;
    const both = ({ key, text, numeric }) => [
      h("option", { value: key }, `${text}, ${numeric ? "lowest first" : "A to Z"}`),
      h("option", { value: `-${key}` }, `${text}, ${numeric ? "highest first" : "Z to A"}`),
    ];
    fill(order, h("option", { value: "" }, unsorted), headings.map(both));
    order.value = sieve.sort;
    if (order.selectedIndex < 0) order.value = "";
    fill(limits, headings.filter(({ numeric }) => numeric).map(limit));
    order.hidden = headings.length === 0;
    opener.hidden = limits.childElementCount === 0;
    if (opener.hidden) unfold(false);
    countFilters();
  }

  /** A column's heading sorts by it: upwards, then downwards, then not at all. */
  function heading({ key, text }) {
    const way = { [key]: "ascending", [`-${key}`]: "descending" }[sieve.sort];
    const next = way === "ascending" ? `-${key}` : way ? "" : key;
    return h("th.figure", { scope: "col", "aria-sort": way }, h("button.link", { "data-key": `sort ${key}`, onclick: () => sortBy(next) }, text));
  }

  function clearLimits() {
    sieve.limits = {};
    drawn = undefined;
  }

  return { element: h("div", h("div.tools", search, order, opener), limits), update, heading, clearLimits };
}
