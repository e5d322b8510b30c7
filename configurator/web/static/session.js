// One revision of one product on the page: from each edit to the questions, and on to the results.

import { Failure, ask } from "./api.js";
import { LONGEST_MENU, buildChoices } from "./choices.js";
import { byId } from "./dom.js";
import { counted, labelsOf } from "./format.js";
import { buildInputs } from "./inputs.js";
import { lists } from "./lists.js";
import { partCard, partFailure } from "./part.js";
import { announce, goToResults, outdate, present } from "./regions.js";
import { question, setValue, state, writeAddress } from "./state.js";
import { failed, noticeCard, summary, unanswered } from "./summary.js";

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
      toNotices: () => byId("notices-title")?.focus(),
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

  #page(offset, signal) {
    return this.#ask("view", { of: "select", limit: this.view.size, offset }, signal);
  }

  async #select(signal) {
    const result = (this.#result = await this.#page(0, signal));
    const { counts, blocks, part_number } = result;
    const tab = [this.view.tab, "valid", "consult"].find((name) => counts[name]) ?? "rejected";
    const given = blocks.flatMap((block) => (block.is === "Given" ? block.facts : []));
    this.inputs.annotate([], Object.fromEntries(given.map(({ label, value }) => [label.name, value])));
    present("summary", summary(result, this.actions));
    present("notices", noticeCard(result, this.actions));
    present("lists", lists(result, { ...this.view, tab, offset: 0 }, this.actions));
    const outcome = counts.valid ? `${counted(counts.valid, "valid part")}. Best: ${part_number}` : "No part is valid";
    const flag = blocks.find(({ role }) => role === "flag");
    announce(flag ? `${outcome}. ${flag.words[0].text}` : outcome);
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
    const number = state.part || result?.part_number;
    if (!number) return present("part");
    const about = (of) => this.#ask("view", { of, part_number: number }, signal);
    // Headroom costs far more than a verdict, and may overrun a budget that the verdict fits.
    const verdict = (error) => (error.status === 400 ? about("validate") : Promise.reject(error));
    const part = await (result ? about("explain").catch(verdict) : about("decode"));
    const best = result?.counts.valid && part.part_number === result.part_number;
    const role = best ? "Best match" : chosen ? "Your part number" : "Nearest part";
    present("part", partCard(part, { role, chosen, judged: Boolean(result) }, this.actions));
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
      const page = offset ? await this.#page(offset, signal) : this.#result;
      present("lists", lists(page, { ...this.view, offset }, this.actions));
    });
  }

  /** The tab is opened at once, while the click still allows it. The token rules out a link. */
  #print(number) {
    const tab = window.open();
    this.#run("printout", async (signal) => {
      try {
        const printout = await this.#ask("sheet", { part_number: number }, signal);
        const address = URL.createObjectURL(new Blob([printout], { type: "text/html" }));
        (tab ?? window).location.href = address;
      } catch (error) {
        tab?.close();
        throw error;
      }
    });
  }
}
