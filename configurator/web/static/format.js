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

const CURRENCY = /[$€£¥₹]|\b(USD|EUR|euros?|GBP|JPY|INR|CNY|RMB|CHF|CAD|AUD|NZD|SGD|HKD|MXN|BRL|SEK|NOK|DKK|PLN|CZK|KRW|ZAR)\b/i;

/** A currency, or a currency for each of something. */
const isMoney = (unit) => CURRENCY.test(unit.split(/\/| per /)[0]);

/** Money has as many digits as reach its cents, as in `units/money.py`. */
function digitsFor(value, unit, digits) {
  const size = Math.abs(value);
  return isMoney(unit) && size >= 1 && size < 1e13 ? Math.max(digits, Math.floor(Math.log10(size)) + 3) : digits;
}

/** A number that is in this unit, without the unit. */
export function amount(value, unit, digits = 4) {
  const figure = number(value, digitsFor(value, unit, digits));
  return isMoney(unit) && /\.\d$/.test(figure) ? `${figure}0` : figure;
}

export function quantity({ value, unit }, digits = 4) {
  if (value === null) return "unknown";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "string") return value;
  return amount(value, unit, digits) + (["", "%", "°"].includes(unit) ? unit : ` ${unit}`);
}

/** An end of a headroom, rounded to its safe side but never past `present`, as in `explain/caveats.py`. */
export function inward({ value, unit }, present, upper) {
  const [exact, now] = [value, present.value].map((x) => Number(x.toPrecision(14)));
  const roundingMode = upper ? "floor" : "ceil";
  for (let digits = digitsFor(value, unit, 6); ; digits++) {
    const cut = Number(exact.toLocaleString("en-US", { maximumSignificantDigits: digits, roundingMode, useGrouping: false }));
    if (digits >= 15 || (upper ? cut >= now : cut <= now)) return quantity({ value: cut, unit }, digits);
  }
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
