// Starts the page: signing in, the list of products, the masthead, and noticing new rules.

import { Failure, describe, hasToken, listProducts, setToken } from "./api.js";
import { byId, fill, h } from "./dom.js";
import { counted } from "./format.js";
import { errorList } from "./pieces.js";
import { goToResults } from "./regions.js";
import { Session } from "./session.js";
import { readAddress, state, writeAddress } from "./state.js";

const POLL = 1000; // milliseconds between looks for an edit, under --reload
const SETTLE = 250; // before reading a new revision, which every worker may not have yet

let session;
let opening;
let reloading = false;
let shownErrors;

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
    showHeading(product);
    session = new Session(product, shelf.max_page, () => open(SETTLE));
    showPage(true);
  } catch (error) {
    if (signal.aborted) return;
    if (!(error instanceof Failure)) throw error;
    showPage(false, error);
  }
}

function showPage(ready, failure) {
  const locked = failure?.status === 401;
  byId("main").hidden = byId("hero").hidden = byId("revision").hidden = !ready;
  byId("sign-in").hidden = !locked;
  byId("token-error").textContent = locked && hasToken() ? "That token was not accepted." : "";
  if (locked) byId("token").focus();
  const retry = h("button", { onclick: () => open() }, "Try again");
  fill(byId("trouble"), failure && !locked && h("div.notice.failed", errorList(failure.errors), retry));
}

function showProducts(products) {
  fill(byId("product"), products.map(({ product, title }) => h("option", { value: product }, title || product)));
  byId("product").value = state.product;
  byId("product").hidden = products.length === 1 && products[0].product === state.product;
}

function showHeading(product) {
  document.title = byId("title").textContent = product.title || product.product;
  byId("range").textContent = `Find the right one of ${counted(product.offered, "part")}, and see why.`;
  byId("revision").textContent = `Rules revision ${product.revision}`;
  byId("number").value = state.part;
  byId("form").elements.units.value = state.units;
  showReloadErrors(product.reload_errors);
}

function showReloadErrors(errors) {
  if (JSON.stringify(errors) === shownErrors) return;
  shownErrors = JSON.stringify(errors);
  const title = h("b", "The latest edit has errors. These results come from the last good revision.");
  fill(byId("reload-errors"), errors.length > 0 && h("div.notice.failed", title, errorList(errors)));
}

async function lookForNewRules() {
  const current = session;
  const shelf = current && (await listProducts().catch(() => null));
  if (!shelf || current !== session) return;
  const latest = shelf.products.find(({ product }) => product === state.product);
  if (latest?.revision === session.product.revision) showReloadErrors(latest.reload_errors);
  else open();
}

function on(id, event, action) {
  byId(id).addEventListener(event, (happening) => {
    if (event !== "change") happening.preventDefault();
    action(happening.target);
  });
}

function startAgain(product) {
  Object.assign(state, { product, part: "", values: new Map() });
  writeAddress({ newEntry: true });
  open();
}

on("product", "change", (menu) => startAgain(menu.value));
on("reset", "click", () => startAgain(state.product));
on("units", "change", (radio) => {
  state.units = radio.value;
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
document.addEventListener("visibilitychange", () => document.hidden || lookForNewRules());
setInterval(() => reloading && !document.hidden && lookForNewRules(), POLL);

readAddress();
open();
