// What the user has said, and its copy in the address.

const VALUE = "v."; // before an input's or a choice's name, which may well be `part` or `units`

export const state = { product: "", units: "", part: "", values: new Map() };

export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const values = [...fields].filter(([key, text]) => key.startsWith(VALUE) && text);
  state.product = fields.get("product") ?? "";
  state.units = ["metric", "imperial"].includes(fields.get("units")) ? fields.get("units") : "";
  state.part = fields.get("part") ?? "";
  state.values = new Map(values.map(([key, text]) => [key.slice(VALUE.length), text]));
}

export function writeAddress({ newEntry = false } = {}) {
  const { product, units, part, values } = state;
  const fields = [...Object.entries({ product, units, part }), ...[...values].map(([n, v]) => [VALUE + n, v])];
  const address = `#${new URLSearchParams(fields.filter(([, text]) => text))}`;
  if (address !== location.hash) history[newEntry ? "pushState" : "replaceState"](null, "", address);
}

/** Nothing, or null, takes the value away. */
export function setValue(name, text) {
  if (text) state.values.set(name, text);
  else state.values.delete(name);
}

export const question = () => ({ values: Object.fromEntries(state.values), units: state.units || null });
