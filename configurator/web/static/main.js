// Starts the page: signing in, opening a product, and noticing new rules or looks.

import { Failure, ask, describe, hasToken, listProducts, setToken } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { allowHosts, onHostValues, tell } from "./frame.js";
import { typedValue } from "./form/grid.js";
import { showHeading, showProducts } from "./masthead.js";
import { errorList } from "./results/pieces.js";
import { goToResults } from "./results/regions.js";
import { Session } from "./session.js";
import { ownStep, readAddress, state, writeAddress } from "./state.js";

const POLL = 1000; // milliseconds between looks for an edit, under --reload
const SETTLE = 250; // before reading a new revision, which every worker may not have yet

let session;
let opening;
let reloading = false;
let greeted = false;
let shownErrors;

const looksOf = async (product, signal) => (await ask(product, "view", { of: "looks" }, signal)).blocks;

/** Read the product that the state names, and show it. */
async function open(pause = 0) {
  session?.close();
  session = null;
  opening?.abort();
  const { signal } = (opening = new AbortController());
  try {
    await new Promise((resume) => setTimeout(resume, pause));
    const shelf = await listProducts();
    signal.throwIfAborted();
    reloading = shelf.reload;
    state.product ||= shelf.products[0].product;
    showProducts(shelf.products);
    const product = await describe(state.product, signal);
    const looks = await looksOf(product, signal);
    showHeading(product, looks);
    showReloadErrors(product.reload_errors);
    byId("number").value = state.part;
    byId("form").elements.units.value = state.units;
    showPage(true);
    allowHosts(looks.order.hosts);
    // Only once, since a host answers it with values, which would undo what the user has done.
    if (!greeted) tell("ready", { product: product.product, revision: product.revision });
    greeted = true;
    session = new Session(product, looks, shelf.max_page, () => open(SETTLE));
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Failure)) throw error;
    if (error.status === 409) open(SETTLE);
    else showPage(false, error);
  }
}

function showPage(ready, failure) {
  const locked = failure?.status === 401;
  byId("main").hidden = byId("hero").hidden = byId("foot").hidden = !ready;
  byId("sign-in").hidden = !locked;
  byId("token-error").textContent = locked && hasToken() ? "That token was not accepted." : "";
  if (locked) byId("token").focus();
  const retry = h("button", { onclick: () => open() }, "Try again");
  fill(byId("trouble"), failure && !locked && h("div.notice.failed", errorList(failure.errors), retry));
}

function showReloadErrors(errors) {
  if (JSON.stringify(errors) === shownErrors) return;
  shownErrors = JSON.stringify(errors);
  const title = h("b", "The latest edit has errors. These results come from the last good revision.");
  fill(byId("reload-errors"), errors.length > 0 && h("div.notice.failed", title, errorList(errors)));
}

/** An edit of the looks leaves the revision as it is, so they are compared too. */
async function lookForEdits() {
  const current = session;
  const shelf = current && (await listProducts().catch(() => null));
  const latest = shelf?.products.find(({ product }) => product === state.product);
  const sameRules = shelf && latest?.revision === current.product.revision;
  const looks = sameRules && reloading && (await looksOf(current.product).catch(() => null));
  if (!shelf || current !== session) return;
  if (!sameRules || (looks && JSON.stringify(looks) !== JSON.stringify(current.looks))) open();
  else showReloadErrors(latest.reload_errors);
}

function on(id, event, action) {
  byId(id).addEventListener(event, (happening) => {
    if (event !== "change") happening.preventDefault();
    action(happening.target);
  });
}

function startWith(changes, subject) {
  Object.assign(state, { part: "", step: "", compared: [], values: new Map() }, changes);
  writeAddress(subject);
  open();
}

onHostValues(({ values, units, product, part_number }) => {
  const typed = Object.entries(values ?? {}).map(([name, value]) => [name, typedValue(value, session?.product, name)]);
  startWith({
    values: new Map(typed.filter(([, text]) => text)),
    units: ["", "metric", "imperial"].includes(units) ? units : state.units,
    product: String(product ?? state.product),
    part: String(part_number ?? ""),
  });
});
on("product", "change", (menu) => startWith({ product: menu.value }, ownStep()));
on("reset", "click", () => startWith({}, ownStep()));
on("units", "change", (radio) => {
  state.units = radio.value;
  writeAddress(ownStep());
  session?.rebuild();
});
on("lookup", "submit", () => session?.show(byId("number").value.trim()));
on("form", "submit", goToResults);
on("glance", "click", goToResults);
on("skip", "click", goToResults);
on("sign-in", "submit", () => {
  setToken(byId("token").value.trim());
  open();
});
addEventListener("hashchange", () => {
  readAddress();
  open();
});
document.addEventListener("visibilitychange", () => document.hidden || lookForEdits());
setInterval(() => reloading && !document.hidden && lookForEdits(), POLL);

readAddress();
open();
