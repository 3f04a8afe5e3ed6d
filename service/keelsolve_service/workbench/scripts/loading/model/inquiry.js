// One question that keeps changing. An answer is given out only while it is to the question as it stands.

import { Refusal, getSolution } from "../../api.js";

/** `{solution}` or `{refusal}`, for a problem as text. */
export async function answerTo(request, signal) {
  try {
    return { solution: await getSolution(request, signal) };
  } catch (error) {
    if (!signal?.aborted && !(error instanceof Refusal)) throw error;
    return { refusal: error };
  }
}

export class Inquiry {
  #request;
  #last;
  #running;
  #timer;

  /** A search is long, so it waits `delay` ms for the typing to pause, and is stopped when it is overtaken. */
  constructor(onAnswer, { delay } = {}) {
    Object.assign(this, { onAnswer, delay });
  }

  /** `{solution}` or `{refusal}`, and undefined while it is awaited. */
  get answer() {
    return this.#request && this.#last?.request === this.#request ? this.#last : undefined;
  }

  /** With no problem, nothing is asked. */
  ask(problem, { atOnce = false } = {}) {
    const request = problem && JSON.stringify(problem);
    if (request === this.#request) return;
    this.#request = request;
    clearTimeout(this.#timer);
    if (this.delay) this.#stop();
    if (this.delay && !atOnce) this.#timer = setTimeout(() => this.#send(), this.delay);
    else this.#send();
  }

  /** The same question may now have another answer: the ship or the service has changed. */
  reset() {
    this.#stop();
    this.#request = this.#last = undefined;
  }

  #stop() {
    this.#running?.abort();
    this.#running = undefined;
  }

  /** One at a time, so that quick typing queues nothing on the service. */
  async #send() {
    if (!this.#request || this.answer || this.#running) return;
    const [request, { signal }] = [this.#request, (this.#running = new AbortController())];
    const answer = await answerTo(request, signal);
    if (signal.aborted) return;
    [this.#last, this.#running] = [{ request, ...answer }, undefined];
    if (this.answer) this.onAnswer();
    else this.#send();
  }
}
