// Counts and names as the form shows them. An answer comes from the service already worded.

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** A count past 2^53 arrives as its digits: see `api.js`. */
export const count = (n) => BigInt(n).toLocaleString("en-US");

export const counted = (n, noun) => `${count(n)} ${noun}${Number(n) === 1 ? "" : "s"}`;

/** One of an answer's counts. In a range too tangled to count, a least figure, or none. */
export function tally(counts, name) {
  if (counts[name] !== null) return count(counts[name]);
  return counts.at_least?.[name] ? `${count(counts.at_least[name])}+` : "?";
}

export const listing = (words) => new Intl.ListFormat("en-GB").format(words);

/** An author's message speaks of `max_roll`, but the reader sees only its label. */
export const relabelled = (message, labels) =>
  message.replace(/`(\w+)`|\w+_\w+/g, (word, quoted) => (labels.isField(quoted ?? word) ? `“${labels.of(quoted ?? word)}”` : word));

/** A product's labels for its names. Rules have a set of names of their own. */
export function labelsOf(product) {
  const pairs = (items) => items.map((item) => [item.name, item.label]);
  const names = new Map([...pairs(product.inputs), ...pairs(product.choices)]);
  for (const { name, label, keys, collection } of product.choices) {
    for (const key of collection ? keys : []) names.set(`${name}.${key}`, `${label || capital(name)} ${key}`);
  }
  const rules = new Map(pairs(product.rules));
  const spelt = (name) => capital(name.replaceAll("_", " "));
  return {
    of: (name) => names.get(name) || spelt(name),
    rule: (name) => rules.get(name) || spelt(name),
    isRule: (name) => rules.has(name),
    isField: (name) => names.has(name),
  };
}
