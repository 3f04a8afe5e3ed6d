// The problem being edited: the one copy that the form, the JSON and the answer all follow.

import { notify } from "./dom.js";
import { isObject, layOut, parseProblem } from "./json.js";
import { namesIn } from "./names.js";
import { schemaNamed, valueTexts } from "./schema.js";
import { Slot } from "./slot.js";
import { keep, recall } from "./storage.js";

const MOST_UNDONE = 100;
const NOT_KEPT = "This edit will not outlast a reload: the browser's storage is full or switched off.";

class Draft extends EventTarget {
  /** The last problem that could be read. `text` is ahead of it only while there is a `fault`. */
  problem = {};
  text = "";
  fault = "";
  /** What Solve would send, and null while there is a fault. */
  request = null;
  root = Slot.root(() => this.problem);

  #earlier = [];
  #run;
  #isKept = true;
  // A name passes out of use while it is retyped, and should come back with its bounds.
  #boundsOfUndeclared = new Map();

  /** The listener is told who made the change: "form", "json", or nobody in particular. */
  onChange(listener) {
    this.addEventListener("change", (event) => listener(event.detail));
  }

  start(firstProblem) {
    const kept = recall("localStorage", "draft");
    this.problem = isObject(kept?.problem) ? kept.problem : structuredClone(firstProblem);
    this.#read(typeof kept?.text === "string" ? kept.text : layOut(this.problem));
    this.#announce();
  }

  /** Steps of one `run`, such as the keystrokes in a field, are undone together. `typed` is that field's text. */
  edit(change, { by, run, typed = "" } = {}) {
    this.#remember(run);
    const before = this.#namesInUse();
    change();
    this.#declare(before, this.#namesInUse(), namesIn(typed));
    [this.text, this.fault] = [layOut(this.problem), ""];
    this.#announce(by);
  }

  replace(problem, run) {
    this.#remember(run);
    this.#boundsOfUndeclared.clear();
    this.#read(layOut(problem));
    this.#announce();
  }

  type(text) {
    const wasSound = !this.fault;
    const before = this.text;
    this.#remember("json");
    this.#read(text);
    // Undoing a slip goes back to the last text that could be read, not to the start of the typing.
    if (wasSound && this.fault && this.#earlier.at(-1) !== before) this.#earlier.push(before);
    this.#announce("json");
  }

  get canUndo() {
    return this.#earlier.length > 0 || Boolean(this.fault);
  }

  undo() {
    this.#run = undefined;
    this.#read(this.#earlier.pop() ?? layOut(this.problem));
    this.#announce();
  }

  #remember(run) {
    if (run === undefined || run !== this.#run) this.#earlier.push(this.text);
    this.#earlier = this.#earlier.slice(-MOST_UNDONE);
    this.#run = run;
  }

  #read(text) {
    this.text = text;
    try {
      [this.problem, this.fault] = [parseProblem(text), ""];
    } catch (error) {
      this.fault = error.message;
    }
  }

  #namesInUse() {
    const names = [...valueTexts(this.problem, schemaNamed("Problem"))].flatMap(namesIn);
    return new Set(names.filter((name) => this.root.at("parameters").at(name).value === undefined));
  }

  #declare(before, after, justTyped) {
    const unknowns = this.root.at("unknowns", true);
    for (const name of after) {
      const unknown = unknowns.at(name);
      const isNew = !before.has(name) || justTyped.includes(name);
      if (isNew && !unknown.value) unknown.set(this.#boundsOfUndeclared.get(name) ?? {});
    }
    for (const name of before) {
      if (after.has(name)) continue;
      this.#boundsOfUndeclared.set(name, unknowns.at(name).value);
      unknowns.at(name).remove();
    }
  }

  #announce(by) {
    this.request = this.fault ? null : JSON.stringify(this.problem);
    const isKept = keep("localStorage", "draft", { problem: this.problem, text: this.text });
    if (isKept !== this.#isKept) notify(isKept ? "" : NOT_KEPT);
    this.#isKept = isKept;
    this.dispatchEvent(new CustomEvent("change", { detail: by }));
  }
}

export const draft = new Draft();
