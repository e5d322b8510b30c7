// What the user has said, and its copy in the address.

const VALUE = "v."; // before an input's or a choice's name, which may well be `part` or `units`

export const MOST_COMPARED = 4;
export const state = { product: "", units: "", part: "", step: "", compared: [], values: new Map() };

let lastSubject;

export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const values = [...fields].filter(([key, text]) => key.startsWith(VALUE) && text);
  state.product = fields.get("product") ?? "";
  state.units = ["metric", "imperial"].includes(fields.get("units")) ? fields.get("units") : "";
  state.part = fields.get("part") ?? "";
  state.step = fields.get("step") === "order" ? "order" : "";
  state.compared = [...new Set(fields.getAll("compare"))].slice(0, MOST_COMPARED);
  state.values = new Map(values.map(([key, text]) => [key.slice(VALUE.length), text]));
  lastSubject = undefined;
}

/**
 * Back undoes one step: a run of changes that have one `subject`, such as the keys typed in a field.
 * With no subject, the address is only corrected.
 */
export function writeAddress(subject) {
  const { product, units, part, step, compared, values } = state;
  const fields = [
    ...Object.entries({ product, units, part, step }),
    ...compared.map((number) => ["compare", number]),
    ...[...values].map(([name, text]) => [VALUE + name, text]),
  ];
  const address = `#${new URLSearchParams(fields.filter(([, text]) => text))}`;
  if (address === location.hash) return;
  history[subject && subject !== lastSubject ? "pushState" : "replaceState"](null, "", address);
  lastSubject = subject ?? lastSubject;
}

/** A subject that no other change shares. */
export const ownStep = () => Symbol();

/** Nothing, or null, takes the value away. */
export function setValue(name, text) {
  if (text) state.values.set(name, text);
  else state.values.delete(name);
}

/** An input that is not asked for keeps what was typed in it, but is not sent. */
export function question(unasked = []) {
  const values = [...state.values].filter(([name]) => !unasked.includes(name));
  return { values: Object.fromEntries(values), units: state.units || null };
}
