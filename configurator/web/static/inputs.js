// The application's fields: labels, units, and errors beside them.

import { fill, fold, h, prose } from "./dom.js";
import { capital, relabelled } from "./format.js";
import { state } from "./state.js";

const BARE_NUMBER = /^[\d\s.,/+\-−¼-¾⅐-⅞]+([eE][+-]?\d+)?$/;

/** Builds the fields from the state. `edit(name, text)` hears of each change. */
export function buildInputs(container, product, labels, edit) {
  const shown = new Map(Object.entries(product.systems[state.units] ?? {}));
  const fields = product.inputs.map((spec) => field(spec, shown.get(spec.name), labels, edit));
  const rows = (test) => fields.filter(({ spec }) => test(spec)).map(({ row }) => row);
  const required = rows((spec) => spec.required);
  const optional = rows((spec) => !spec.required && !spec.fixed);
  const assumed = rows((spec) => !spec.required && spec.fixed);
  const assumptions = assumed.length > 0 && fold("assumptions", "Factors and assumptions", assumed);
  if (fields.some(({ spec }) => !spec.required && spec.fixed && state.values.has(spec.name))) assumptions.open = true;
  fill(
    container,
    fields.length === 0 && h("p.aside", "This product asks nothing about the application."),
    required,
    required.length > 0 && optional.length > 0 && h("h3", "If you know them"),
    optional,
    assumptions,
  );
  return {
    /** `understood` is how the server read each input. */
    annotate(errors, understood = {}) {
      const readings = new Map(Object.entries(understood));
      for (const each of fields) {
        each.annotate(errors.filter((error) => blames(error, each.spec.name)), readings.get(each.spec.name));
      }
    },
  };
}

/** A `require` has a name of its own, and its help names the inputs at fault. */
const blames = (error, name) => (error.code === "requirement" ? error.help.includes(`\`${name}\``) : error.name === name);

function field(spec, shown, labels, edit) {
  const id = `input-${spec.name}`;
  const note = h("p", { id: `${id}-note` });
  const listed = spec.type === "boolean" || spec.options.length > 0;
  const { control, box, hasOwnUnit } = listed ? menu(spec, edit) : textBox(spec, shown, edit);
  let touched = false;
  control.id = control.dataset.key = id;
  control.required = spec.required;
  control.setAttribute("aria-describedby", `${id}-unit ${id}-note`);
  control.addEventListener("input", () => {
    touched = true;
    if (note.className === "reading") fill(note);
  });
  const row = h("div.field", h("label", { for: id }, labels.of(spec.name)), box, note);

  function annotate(errors, reading) {
    // A field that the user has yet to reach is not wrong.
    const due = errors.filter(({ code }) => touched || control.value || !["missing-input", "requirement"].includes(code));
    const wrong = due.length > 0;
    const complaints = due.map((error) => [complaint(spec, error, labels), " "]);
    control.setAttribute("aria-invalid", wrong);
    note.className = wrong ? "error" : "reading";
    fill(note, wrong ? complaints : reading && hasOwnUnit?.() && `Read as ${reading}`);
    if (wrong) row.closest("details")?.setAttribute("open", "");
  }
  return { spec, row, annotate };
}

/** Beside its field, an error need not start by naming it. */
function complaint(spec, error, labels) {
  if (error.code === "requirement") return prose(relabelled(error.message, labels));
  const about = [spec.label, spec.unit].filter(Boolean).join(", ");
  const title = `\`${spec.name}\`${about && ` (${about})`}`;
  const rest = error.message.startsWith(title) && error.message.slice(title.length);
  const message = rest ? (rest.startsWith(":") ? capital(rest.slice(2)) : `This${rest}`) : error.message;
  return prose(`${message} ${error.help}`);
}

function menu(spec, edit) {
  const options = spec.type === "boolean" ? [["true", "Yes"], ["false", "No"]] : spec.options.map((o) => [o, o]);
  const value = state.values.get(spec.name) ?? "";
  if (value && !options.some(([key]) => key === value)) options.push([value, value]);
  const usual = String(spec.default?.value);
  const blank = spec.default ? `${options.find(([key]) => key === usual)?.[1] ?? usual} (default)` : spec.required ? "Choose…" : "Not given";
  const control = h(
    "select",
    { onchange: () => edit(spec.name, control.value) },
    [["", blank], ...options].map(([key, words]) => h("option", { value: key, selected: key === value }, words)),
  );
  return { control, box: control };
}

/**
 * The server reads a bare number in the input's own unit. So that it means the unit beside the
 * field, that unit is added to it; and a value in any other unit is always shown with it.
 */
function textBox(spec, shown, edit) {
  const unit = shown?.unit ?? spec.unit;
  const fallback = spec.default && (shown ?? spec.default).value;
  const placeholder = typeof fallback === "number" ? Number(fallback.toPrecision(unit === spec.unit ? 12 : 5)) : (fallback ?? "");
  const control = h("input", { spellcheck: "false", autocapitalize: "off", placeholder: spec.required ? "Required" : placeholder });
  const suffix = h("span.unit", { id: `input-${spec.name}-unit` }, unit);
  const hasOwnUnit = () => Boolean(unit && control.value.trim()) && !BARE_NUMBER.test(control.value.trim());

  const stored = state.values.get(spec.name) ?? "";
  const text = unit !== spec.unit && BARE_NUMBER.test(stored) ? `${stored} ${spec.unit}` : stored;
  const bare = text.slice(0, -unit.length - 1);
  control.value = unit && text.endsWith(` ${unit}`) && BARE_NUMBER.test(bare) ? bare : text;
  suffix.hidden = hasOwnUnit();
  control.addEventListener("input", () => {
    const typed = control.value.trim();
    suffix.hidden = hasOwnUnit();
    edit(spec.name, unit !== spec.unit && BARE_NUMBER.test(typed) ? `${typed} ${unit}` : typed);
  });
  return { control, box: h("div.measure", control, suffix), hasOwnUnit };
}
