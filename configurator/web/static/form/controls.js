// The control for one value: of an input, or of a cell in a list input.

import { h } from "../dom.js";

const BARE_NUMBER = /^[\d\s.,/+\-−¼-¾⅐-⅞]+([eE][+-]?\d+)?$/;

/** `shown` is the unit beside the field, with the default in it. `edit(text)` hears of each change. */
export function controlFor(spec, stored, shown, edit) {
  return spec.type === "boolean" || spec.options.length > 0 ? menu(spec, stored, edit) : textBox(spec, stored, shown, edit);
}

const TRUTHS = new Map([["yes", "true"], ["1", "true"], ["no", "false"], ["0", "false"]]);

function menu(spec, stored, edit) {
  const value = (spec.type === "boolean" && TRUTHS.get(stored.toLowerCase())) || stored;
  const options = spec.type === "boolean" ? [["true", "Yes"], ["false", "No"]] : spec.options.map((o) => [o, o]);
  if (value && !options.some(([key]) => key === value)) options.push([value, value]);
  const usual = String(spec.default?.value);
  const blank = spec.default ? `${options.find(([key]) => key === usual)?.[1] ?? usual} (default)` : spec.required ? "Choose…" : "Not given";
  const control = h(
    "select",
    { onchange: () => edit(control.value) },
    [["", blank], ...options].map(([key, words]) => h("option", { value: key, selected: key === value }, words)),
  );
  return { control, box: control };
}

/**
 * The server reads a bare number in the input's own unit. So that it means the unit beside the
 * field, that unit is added to it; and a value in any other unit is always shown with it.
 */
function textBox(spec, stored, shown, edit) {
  const unit = shown?.unit ?? spec.unit;
  const fallback = spec.default && (shown?.value ?? (unit === spec.unit ? spec.default.value : `${spec.default.value} ${spec.unit}`));
  const placeholder = typeof fallback === "number" ? Number(fallback.toPrecision(unit === spec.unit ? 12 : 5)) : (fallback ?? "");
  const control = h("input", { spellcheck: "false", autocapitalize: "off", placeholder: spec.required ? "Required" : placeholder });
  const suffix = h("span.unit", unit);
  const hasOwnUnit = () => Boolean(unit && control.value.trim()) && !BARE_NUMBER.test(control.value.trim());

  const text = unit !== spec.unit && BARE_NUMBER.test(stored) ? `${stored} ${spec.unit}` : stored;
  const bare = text.slice(0, -unit.length).trim();
  control.value = unit && text.endsWith(unit) && BARE_NUMBER.test(bare) ? bare : text;
  suffix.hidden = hasOwnUnit();
  control.addEventListener("input", () => {
    const typed = control.value.trim();
    suffix.hidden = hasOwnUnit();
    edit(unit !== spec.unit && BARE_NUMBER.test(typed) ? `${typed} ${unit}` : typed);
  });
  return { control, box: h("div.measure", control, suffix), suffix, hasOwnUnit };
}
