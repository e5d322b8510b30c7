// Numbers, quantities and names as the reader sees them.

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A count past 2^53 arrives as its digits: see `api.js`. */
export const count = (n) => BigInt(n).toLocaleString("en-US");

export const counted = (n, noun) => `${count(n)} ${noun}${Number(n) === 1 ? "" : "s"}`;

/** So many significant digits, and every whole digit. */
export function number(value, digits = 4) {
  const kept = Math.abs(value) >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return String(Number(value.toLocaleString("en-US", { ...kept, useGrouping: false })));
}

export function quantity({ value, unit }, digits = 4) {
  if (value === null) return "unknown";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  return number(value, digits) + (["", "%", "°"].includes(unit) ? unit : ` ${unit}`);
}

export function percent(margin) {
  const sign = margin < 0 ? "−" : margin > 0 ? "+" : "";
  const size = Math.abs(margin) * 100;
  return `${sign}${number(size, size > 99 && size < 100 ? 4 : 2)}%`; // 99.7% short is not nothing at all
}

export const listing = (words) => new Intl.ListFormat("en-GB").format(words);

/** An author's message speaks of `max_roll`, but the reader sees only its label. */
export const relabelled = (message, labels) =>
  message.replace(/`(\w+)`|\w+_\w+/g, (word, quoted) => (labels.isField(quoted ?? word) ? `“${labels.of(quoted ?? word)}”` : word));

/** A product's labels for its names. Rules have a set of names of their own. */
export function labelsOf(product) {
  const pairs = (items) => items.map((item) => [item.name, item.label]);
  const names = new Map([...pairs(product.inputs), ...pairs(product.choices), ...Object.entries(product.reports)]);
  const rules = new Map(pairs(product.rules));
  const fields = new Set([...product.inputs, ...product.choices].map(({ name }) => name));
  const spelt = (name) => capital(name.replaceAll("_", " "));
  return {
    of: (name) => names.get(name) || spelt(name),
    rule: (name) => rules.get(name) || spelt(name),
    isRule: (name) => rules.has(name),
    isField: (name) => fields.has(name),
  };
}
