// The regions of the results. One that answers an earlier form is dimmed, mute and says so.

import { byId, fill } from "../dom.js";

const NAMES = ["summary", "part", "notices", "lists", "comparison"];

export function outdate(...names) {
  for (const name of names.length ? names : NAMES) {
    byId(name).setAttribute("aria-busy", "true");
    byId(name).inert = true;
  }
  if (!names.length) announce("Updating…");
}

export function present(name, ...content) {
  byId(name).removeAttribute("aria-busy");
  byId(name).inert = false;
  fill(byId(name), content);
}

/** One line for screen readers, and for the bar at the foot of a phone. */
export function announce(words) {
  byId("status").textContent = words;
}

export function goTo(id) {
  byId(id)?.focus({ preventScroll: true });
  byId(id)?.scrollIntoView();
}

export const goToResults = () => goTo("results");
