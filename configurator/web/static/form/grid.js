// A list input, as a small grid. Its value is the typed form: `0.2 s | 3 N.m; 1 s | 1 N.m`.

import { controlFor } from "./controls.js";
import { fill, h } from "../dom.js";
import { capital } from "../format.js";

const escaped = (cell) => cell.replace(/[\\|;]/g, "\\$&");
const typedRows = (rows) => rows.map((row) => row.map(escaped).join(" | ")).join("; ");

function rowsOf(text) {
  const rows = [[""]];
  for (const [piece] of text.matchAll(/\\[\\|;]|[^]/g)) {
    if (piece === ";" || piece === "\n") rows.push([""]);
    else if (piece === "|") rows.at(-1).push("");
    else rows.at(-1)[rows.at(-1).length - 1] += piece.at(-1);
  }
  return rows.map((row) => row.map((cell) => cell.trim())).filter((row) => row.length > 1 || row[0]);
}

/** A value from a host page as it would be typed: a text, a number, a quantity, or the rows of a list. */
export function typedValue(value, product, name) {
  const one = (each) => String((each?.constructor === Object && "value" in each ? `${each.value ?? ""} ${each.unit ?? ""}` : each) ?? "").trim();
  if (!Array.isArray(value)) return one(value);
  const columns = product?.inputs.find((spec) => spec.name === name)?.columns;
  if (!columns) return value.map(one).join("+") || "none";
  const cells = (row) => (Array.isArray(row) ? row : columns[0].name ? columns.map((column) => row?.[column.name]) : [row]);
  return typedRows(value.map((row) => cells(row).map(one)));
}

/** `unitOf(column)` is the unit that a column is shown in, if not its own. */
export function grid(spec, label, stored, unitOf, edit) {
  const { columns } = spec;
  const rows = rowsOf(stored);
  const body = h("tbody");
  const title = (column) => column.label || capital(column.name.replaceAll("_", " ")) || label;

  function changed() {
    // An empty row at the end is one that is about to be filled.
    edit(typedRows(rows.slice(0, rows.findLastIndex((row) => row.some(Boolean)) + 1)));
  }

  function cell(row, place, column, at) {
    const unit = unitOf(column);
    const { control } = controlFor({ ...column, required: false }, row[at] ?? "", unit && { unit }, (text) => {
      row.splice(0, columns.length, ...columns.map((_, n) => (n === at ? text : (row[n] ?? ""))));
      changed();
    });
    control.setAttribute("aria-label", `${label}, row ${place + 1}${column.name && `: ${title(column)}`}`);
    control.setAttribute("aria-describedby", `input-${spec.name}-note`);
    return h("td", control);
  }

  function draw(focused) {
    if (rows.length === 0) rows.push([]);
    const remove = (place) => {
      rows.splice(place, 1);
      draw(Math.max(Math.min(place, rows.length - 1), 0));
      changed();
    };
    const line = (row, place) =>
      h(
        "tr",
        h("th", { scope: "row" }, String(place + 1)),
        columns.map((column, at) => cell(row, place, column, at)),
        h("td", h("button.icon", { type: "button", "aria-label": `Remove row ${place + 1} of ${label}`, onclick: () => remove(place) }, "×")),
      );
    fill(body, rows.map(line));
    body.children[focused]?.querySelector("input, select").focus();
  }

  const heading = (column) => h("th", { scope: "col" }, title(column), h("small", unitOf(column) ?? column.unit));
  const unseen = (words) => h("th", { scope: "col" }, h("span.unseen", words));
  const add = h("button.link", { type: "button", "aria-label": `Add a row to ${label}`, onclick: () => draw(rows.push([]) - 1) }, "Add a row");
  draw();
  return h("div.grid", h("div.scroll", h("table", h("thead", h("tr", unseen("Row"), columns.map(heading), unseen("Remove"))), body)), add);
}
