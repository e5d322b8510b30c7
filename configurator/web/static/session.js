// One revision of one product on the page: from each edit to the questions, and on to the results.

import { ask } from "./api.js";
import { LONGEST_MENU, buildChoices } from "./form/choices.js";
import { byId, fill } from "./dom.js";
import { labelsOf, tally } from "./format.js";
import { tell } from "./frame.js";
import { buildInputs, exampleButton } from "./form/inputs.js";
import { PartsCard } from "./results/lists.js";
import { orderPanel } from "./results/order.js";
import { comparisonCard, partCard, partFailure, priceIn } from "./results/part.js";
import { save } from "./pictures.js";
import { errorList } from "./results/pieces.js";
import { announce, goTo, goToResults, outdate, present } from "./results/regions.js";
import { ownStep, question, setValue, state, writeAddress } from "./state.js";
import { failed, isIncomplete, noticeCard, summary, unanswered } from "./results/summary.js";
import { Tasks } from "./tasks.js";
import { draw, isSection } from "./results/view.js";

const PAUSE = 120; // milliseconds after a key, before asking
const PAGE = 10;
const RESTARTING = [401, 404, 409]; // the token, the product or its revision is no longer good

export class Session {
  #tasks = new Tasks((name, error) => (RESTARTING.includes(error.status) ? this.restart() : this.#fail(name, error)));
  #closed = false;
  #unasked = [];
  #result; // the selection for the form as it stands; null if it has none; undefined until known
  #tab = "valid"; // the list that the user last asked for

  /** `restart()` reads the product again and makes a new session. */
  constructor(product, looks, maxPage, restart) {
    Object.assign(this, { product, looks, restart, labels: labelsOf(product), menuSize: Math.min(LONGEST_MENU, maxPage) });
    this.actions = {
      apply: (change) => this.#apply(change),
      show: (number) => this.show(number),
      turn: (offset, pause) => this.#turn(offset, pause),
      compare: (number) => this.#toggleCompared(number),
      order: (open) => this.#order(open),
      print: (number) => this.#print(number),
      saveSheet: (number, name) => this.#tasks.run("sheet", async (signal) => save(await this.#sheet(number, signal), name)),
      toNotices: () => goTo("notices-title"),
      toComparison: () => goTo("comparison-title"),
      retry: () => this.#refresh(),
    };
    this.parts = new PartsCard(Math.min(PAGE, maxPage), this.actions);
    fill(byId("examples"), exampleButton(looks.examples, (values) => this.#useExample(values)));
    this.rebuild();
  }

  /** Draw the form from the state, and ask again. */
  rebuild() {
    const { product, looks, labels, menuSize } = this;
    const edit = (changes, subject) => {
      if (state.product === product.product) for (const [name, text] of Object.entries(changes)) setValue(name, text);
      state.step = "";
      this.#refresh(PAUSE, subject);
    };
    const search = () => this.#result && this.#tasks.run("options", (signal) => this.#options(signal));
    this.inputs = buildInputs(byId("inputs"), product, looks, labels, (name, text) => edit({ [name]: text }, name));
    this.choices = buildChoices(byId("choices"), product, looks, labels, { edit, search, menuSize });
    this.parts.useUnits(state.units);
    this.#refresh();
  }

  /** Its form may be on the page a moment longer, but asks nothing more. */
  close() {
    this.#closed = true;
    this.#stop();
  }

  /** Show one part by its number; with none, the best. */
  show(number) {
    state.part = byId("number").value = number;
    state.step = "";
    writeAddress(ownStep());
    goToResults();
    this.#redrawPart();
  }

  /** From this instant, nothing on the page or on its way there counts as an answer. */
  #stop() {
    this.#tasks.stop();
    this.#result = undefined;
    outdate();
    this.#tellHost();
  }

  #refresh(pause = 0, subject = undefined) {
    this.#stop();
    const select = (signal) => {
      writeAddress(subject);
      return this.#select(signal);
    };
    if (!this.#closed) this.#tasks.run("select", select, pause);
  }

  #ask(route, more, signal) {
    return ask(this.product, route, { ...question(this.#unasked), ...more }, signal);
  }

  async #select(signal) {
    if (this.product.inputs.some(({ when }) => when)) {
      this.#unasked = (await this.#ask("view", { of: "unasked", ...question() }, signal)).blocks;
      this.inputs.hide(this.#unasked);
    }
    const { size: limit, sieve } = this.parts;
    const result = (this.#result = await this.#ask("view", { of: "select", status: this.#tab, limit, sieve }, signal));
    const { counts, blocks, part_number } = result;
    const list = blocks.find(isSection("valid", "consult", "rejected"));
    const given = blocks.flatMap((block) => (block.is === "Given" ? block.facts : []));
    this.inputs.annotate([], Object.fromEntries(given.map(({ label, value }) => [label.name, value])));
    this.parts.open(result, list.key, list);
    present("summary", summary(result, this.actions));
    present("notices", noticeCard(result, this.actions));
    present("lists", this.parts.element);
    const outcome = blocks.some(isSection("conflict")) ? "No part is valid" : `${tally(counts, "valid")} valid. Best${result.ranked ? "" : " found"}: ${part_number}`;
    const flag = blocks.find(({ role }) => role === "flag");
    announce(flag ? `${outcome}. ${flag.words[0].text}` : outcome);
    this.#redrawPart();
    this.#redrawComparison();
    this.#tasks.run("options", (next) => this.#options(next));
  }

  async #options(signal) {
    const search = Object.fromEntries(this.choices.searches);
    this.choices.show(await this.#ask("options", { limit: this.menuSize, search, available_first: true }, signal));
  }

  #redrawPart(then) {
    outdate("part");
    this.#tellHost();
    if (this.#result !== undefined) this.#tasks.run("part", (signal) => this.#part(signal).then(then));
  }

  async #part(signal) {
    const result = this.#result;
    const chosen = Boolean(state.part);
    const number = state.part || result?.part_number;
    if (!number) return present("part");
    const about = (of) => this.#ask("view", { of, part_number: number }, signal);
    // Headroom costs far more than a verdict, and may overrun a budget that the verdict fits.
    const verdict = (error) => (error.status === 400 ? about("validate") : Promise.reject(error));
    const part = await (result ? about("explain").catch(verdict) : about("decode"));
    const status = part.blocks.find(isSection("verdict")).tone;
    const best = status === "valid" && part.part_number === result.part_number;
    const undecided = best && result.blocks.find((block) => block.is === "Undecided");
    const ready = status === "valid" && !undecided;
    const quoted = state.step === "order" && (ready || status === "consult");
    const terms = { title: this.product.title || this.product.product, price: priceIn(part), order: this.looks.order };
    const order = quoted && orderPanel(await this.#ask("quote", { part_number: part.part_number }, signal), terms, this.actions);
    const role = best ? (result.ranked ? "Best match" : "Best match found") : chosen ? "Your part number" : "Nearest part";
    const needs = result?.blocks.find(isSection("needs"))?.blocks[0].facts.map(({ label }) => label.name) ?? [];
    present("part", partCard(part, { role, chosen, judged: Boolean(result), undecided, order, needs }, this.actions));
    this.#tellHost({ part_number: part.part_number, status, ready });
  }

  /** A host page hears at once that a selection no longer holds. */
  #tellHost(shown = { part_number: null, status: null, ready: false }) {
    tell("selection", { product: this.product.product, revision: this.product.revision, values: question(this.#unasked).values, ...shown });
  }

  #redrawComparison() {
    if (state.compared.length === 0) return this.#tasks.run("comparison", () => present("comparison"));
    const judged = Boolean(this.#result);
    return this.#tasks.run("comparison", async (signal) => {
      const { blocks } = await this.#ask("view", { of: "compare", part_numbers: state.compared, status: judged ? "valid" : "offered" }, signal);
      present("comparison", comparisonCard(draw(blocks, this.actions), judged, this.actions));
    });
  }

  #fail(task, { status, errors }) {
    if (task === "options") return this.choices.show();
    if (task === "page") return this.parts.failed(failed(errors, this.actions));
    if (task === "comparison") return present(task, comparisonCard(errorList(errors), true, this.actions));
    if (task === "part" && state.part) return present("part", partFailure(state.part, errors, this.actions));
    if (task !== "select") return present(task === "range" ? "lists" : "part", failed(errors, this.actions));
    this.#result = null;
    this.inputs.annotate(errors);
    this.choices.show(null, errors);
    present("summary", status === 422 ? unanswered(errors, this.labels, this.actions) : failed(errors, this.actions));
    for (const region of ["notices", "part", "comparison"]) present(region);
    announce(status === 422 ? "Waiting for your entries" : "No answer");
    this.#redrawPart();
    return status === 422 && errors.every(isIncomplete) ? this.#browse() : present("lists");
  }

  #list(status, offset, signal) {
    return this.#ask("view", { of: "list", status, offset, limit: this.parts.size, sieve: this.parts.sieve }, signal);
  }

  #browse() {
    this.#redrawComparison();
    this.#tasks.run("range", async (signal) => {
      this.parts.open(null, "offered", (await this.#list("offered", 0, signal)).blocks[0]);
      present("lists", this.parts.element);
    });
  }

  #turn(offset, pause) {
    const { status } = this.parts;
    if (status !== "offered") this.#tab = status;
    this.parts.waiting();
    this.#tasks.run("page", async (signal) => this.parts.show((await this.#list(status, offset, signal)).blocks[0], offset), pause);
  }

  /** With no number, none is compared any longer. */
  #toggleCompared(number) {
    const others = state.compared.filter((each) => number && each !== number);
    state.compared = !number || others.length < state.compared.length ? others : [...others, number];
    writeAddress("comparison of parts");
    this.parts.showCompared();
    this.#redrawComparison();
  }

  #order(open) {
    state.step = open ? "order" : "";
    writeAddress(ownStep());
    this.#redrawPart(() => (byId("order-title") ?? document.querySelector("[data-key=order]"))?.focus());
  }

  #useExample(values) {
    state.values = new Map(Object.entries(values));
    this.#startFromState();
  }

  #apply(change) {
    for (const [name, text] of Object.entries(change)) {
      // A collection's pick may have been made a row at a time.
      for (const key of state.values.keys()) if (key.startsWith(`${name}.`)) setValue(key, null);
      setValue(name, text);
    }
    goToResults();
    this.#startFromState();
  }

  #startFromState() {
    state.step = state.part = byId("number").value = "";
    this.#tab = "valid";
    writeAddress(ownStep());
    this.rebuild();
  }

  async #sheet(number, signal) {
    return new Blob([await this.#ask("sheet", { part_number: number }, signal)], { type: "text/html" });
  }

  /** The tab is opened at once, while the click still allows it. The token rules out a link. */
  #print(number) {
    const tab = window.open();
    this.#tasks.run("sheet", async (signal) => {
      try {
        const sheet = await this.#sheet(number, signal);
        if (tab) tab.location.href = URL.createObjectURL(sheet);
        else save(sheet, `${this.product.product}.html`);
      } catch (error) {
        tab?.close();
        throw error;
      }
    });
  }
}
