// Building elements. A string is always a text node: nothing on this page is parsed as markup.

export const byId = (id) => document.getElementById(id);

const nodes = (content) => content.flat(Infinity).filter((c) => c instanceof Node || (c && typeof c === "string"));

/** `h("p.note", {id: "x", onclick}, "words", child)`. Anything false is left out. */
export function h(name, ...content) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...nodes(content));
  return element;
}

/** Replace an element's content. The focus, and what was unfolded, follow their `data-key`. */
export function fill(element, ...content) {
  const focus = element.contains(document.activeElement) && document.activeElement.dataset.key;
  const unfolded = [...element.querySelectorAll("details[open]")].map((each) => each.dataset.key);
  element.replaceChildren(...nodes(content));
  for (const each of element.querySelectorAll("[data-key]")) {
    if (each.matches("details") && unfolded.includes(each.dataset.key)) each.open = true;
    if (each.dataset.key === focus) each.focus({ preventScroll: true });
  }
}

export function fold(key, title, ...content) {
  return h("details", { "data-key": key }, h("summary", { "data-key": `${key} title` }, title), content);
}

/** A message, with what it quotes between backticks set apart. */
export function prose(text) {
  return text.split(/`([^`]+)`/).map((piece, place) => (place % 2 ? h("code", piece) : piece));
}
