// Requests in flight, by name.

import { Failure } from "./api.js";

export class Tasks {
  #running = new Map();

  /** `failed(name, failure)` hears of a refusal or a lost connection. */
  constructor(failed) {
    this.failed = failed;
  }

  /** A task replaces the last one of its name, whose reply is then discarded. */
  async run(name, work, pause = 0) {
    this.#running.get(name)?.abort();
    const task = new AbortController();
    this.#running.set(name, task);
    try {
      if (pause) await new Promise((resume) => setTimeout(resume, pause));
      task.signal.throwIfAborted();
      await work(task.signal);
    } catch (error) {
      if (task.signal.aborted) return;
      if (!(error instanceof Failure)) throw error;
      this.failed(name, error);
    }
  }

  stop() {
    for (const task of this.#running.values()) task.abort();
  }
}
