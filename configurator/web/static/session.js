// One revision of one product on the page: from each edit to the questions, and on to the results.

import { Failure, ask } from "./api.js";
import { LONGEST_MENU, buildChoices } from "./choices.js";
import { byId } from "./dom.js";
import { counted, labelsOf } from "./format.js";
import { buildInputs } from "./inputs.js";
import { lists } from "./lists.js";
import { noticeCard } from "./notices.js";
import { partCard, partFailure } from "./part.js";
import { announce, goToResults, outdate, present } from "./regions.js";
import { question, setValue, state, writeAddress } from "./state.js";
import { failed, summary, unanswered } from "./summary.js";

const PAUSE = 120; // milliseconds after a key, before asking
const PAGE = 10;
const RESTARTING = [401, 404, 409]; // the token, the product or its revision is no longer good

export class Session {
  #tasks = new Map();
  #timer;
  #closed = false;
  #result; // the first page for the form as it stands; null if it has none; undefined until known

  /** `restart()` reads the product again and makes a new session. */
  constructor(product, maxPage, restart) {
    Object.assign(this, { product, restart, labels: labelsOf(product) });
    this.menuSize = Math.min(LONGEST_MENU, maxPage);
    this.view = { tab: null, offset: 0, size: Math.min(PAGE, maxPage) };
    this.actions = {
      apply: (change) => this.#apply(change),
      show: (number) => this.show(number),
      turn: (tab, offset) => this.#turn(tab, offset),
      print: (number) => this.#print(number),
      retry: () => this.refresh(),
    };
    this.rebuild();
  }

  /** Draw the form from the state, and ask again. */
  rebuild() {
    const edit = (name, text) => {
      if (state.product === this.product.product) setValue(name, text);
      this.refresh(PAUSE);
    };
    const search = () => this.#result && this.#run("options", (signal) => this.#options(signal));
    this.inputs = buildInputs(byId("inputs"), this.product, this.labels, edit);
    this.choices = buildChoices(byId("choices"), this.product, this.labels, { edit, search, menuSize: this.menuSize });
    this.refresh();
  }

  /** Its form may be on the page a moment longer, but asks nothing more. */
  close() {
    this.#closed = true;
    this.#stop();
  }

  /** From this instant, nothing on the page or on its way there counts as an answer. */
  #stop() {
    clearTimeout(this.#timer);
    for (const task of this.#tasks.values()) task.abort();
    this.#result = undefined;
    outdate();
  }

  refresh(pause = 0) {
    this.#stop();
    if (this.#closed) return;
    this.#timer = setTimeout(() => {
      writeAddress();
      this.#run("select", (signal) => this.#select(signal));
    }, pause);
  }

  /** Show one part by its number; with none, the best. */
  show(number) {
    state.part = byId("number").value = number;
    writeAddress();
    goToResults();
    outdate("part");
    if (this.#result !== undefined) this.#run("part", (signal) => this.#part(signal));
  }

  /** A task replaces the last one of its name, whose reply is then discarded. */
  async #run(name, work) {
    this.#tasks.get(name)?.abort();
    const task = new AbortController();
    this.#tasks.set(name, task);
    try {
      await work(task.signal);
    } catch (error) {
      if (task.signal.aborted) return;
      if (!(error instanceof Failure)) throw error;
      if (RESTARTING.includes(error.status)) this.restart();
      else this.#fail(name, error);
    }
  }

  #ask(route, more, signal) {
    return ask(this.product, route, { ...question(), ...more }, signal);
  }

  async #select(signal) {
    const result = await this.#ask("select", { limit: this.view.size, detail: true }, signal);
    const { counts, valid } = (this.#result = result);
    const tab = [this.view.tab, "valid", "consult"].find((name) => counts[name]) ?? "rejected";
    this.inputs.annotate([], result.inputs);
    present("summary", summary(result, this.labels, this.actions));
    present("notices", noticeCard(result.notices, this.labels));
    present("lists", lists(result, { ...this.view, tab, offset: 0 }, this.labels, this.actions));
    const outcome = valid.length ? `${counted(counts.valid, "valid part")}. Best: ${valid[0].part_number}` : "No part is valid";
    announce(result.notices.length ? `${outcome}. ${counted(result.notices.length, "notice")}` : outcome);
    this.#run("part", (next) => this.#part(next));
    this.#run("options", (next) => this.#options(next));
  }

  async #options(signal) {
    const search = Object.fromEntries(this.choices.searches);
    this.choices.show(await this.#ask("options", { limit: this.menuSize, search, available_first: true }, signal));
  }

  async #part(signal) {
    const result = this.#result;
    const chosen = Boolean(state.part);
    const best = result?.valid[0]?.part_number;
    const number = state.part || best || (result?.consult[0] ?? result?.nearest[0])?.part_number;
    if (!number) return present("part");
    const about = (route, more) => this.#ask(route, { part_number: number, ...more }, signal);
    // Headroom costs far more than a verdict, and may overrun a budget that the verdict fits.
    const verdict = (error) => (error.status === 400 ? about("validate", { detail: true }) : Promise.reject(error));
    const part = await (result ? about("explain").catch(verdict) : about("decode"));
    const plots = await Promise.all((part.curves ?? []).map((_, curve) => about("plot", { curve })));
    const role = part.part_number === best ? "Best match" : chosen ? "Your part number" : "Nearest part";
    signal.throwIfAborted();
    present("part", partCard({ part, plots, general: result?.values, role, chosen }, this.labels, this.actions));
  }

  #fail(task, { status, errors }) {
    if (task === "options") return this.choices.show();
    if (task === "part" && state.part) return present("part", partFailure(state.part, errors, this.actions));
    if (task !== "select") return present(task === "part" ? "part" : "lists", failed(errors, this.actions));
    this.#result = null;
    this.inputs.annotate(errors);
    this.choices.show(null, errors);
    present("summary", status === 422 ? unanswered(errors, this.labels, this.actions) : failed(errors, this.actions));
    present("notices");
    present("lists");
    present("part");
    announce(status === 422 ? "Waiting for your entries" : "No answer");
    this.#run("part", (signal) => this.#part(signal));
  }

  #apply(change) {
    for (const [name, text] of Object.entries(change)) setValue(name, text);
    state.part = byId("number").value = "";
    this.view.tab = null;
    writeAddress({ newEntry: true });
    goToResults();
    this.rebuild();
  }

  #turn(tab, offset) {
    this.view.tab = tab;
    this.#run("page", async (signal) => {
      const page = offset ? await this.#ask("select", { limit: this.view.size, offset, detail: true }, signal) : this.#result;
      present("lists", lists(page, { ...this.view, offset }, this.labels, this.actions));
    });
  }

  /** The tab is opened at once, while the click still allows it. The token rules out a link. */
  #print(number) {
    const tab = window.open();
    this.#run("sheet", async (signal) => {
      try {
        const sheet = await this.#ask("sheet", { part_number: number }, signal);
        const address = URL.createObjectURL(new Blob([sheet], { type: "text/html" }));
        (tab ?? window).location.href = address;
      } catch (error) {
        tab?.close();
        throw error;
      }
    });
  }
}
