// The problem being edited: the one copy that the form, the JSON and the answer all follow.

import { notify } from "./dom.js";
import { isObject, layOut, parseProblem } from "./json.js";
import { language, say } from "./language.js";
import { namesIn } from "./names.js";
import { Keeper, MOST_KEPT, lastOpen, noteOpen } from "./own-problems.js";
import { schemaNamed, valueTexts } from "./schema.js";
import { Slot } from "./slot.js";

const MOST_UNDONE = 100;
const LANGUAGES = ["en", "id"];

class Draft extends EventTarget {
  /** The last problem that could be read. `text` is ahead of it only while there is a `fault`. */
  problem = {};
  text = "";
  fault = "";
  /** What Solve would send, which asks for the page's language; and null while there is a fault. */
  request = null;
  root = Slot.root(() => this.problem);

  #earlier = [];
  #run;
  #keeper = new Keeper();
  /** Why the problem is not kept, if it is not. */
  #notKept = "";
  #languageStated;
  // A name passes out of use while it is retyped, and should come back with its bounds.
  #boundsOfUndeclared = new Map();

  /** The listener is told who made the change: "form", "layout", "json", "open", "language", or nobody in particular. */
  onChange(listener) {
    this.addEventListener("change", (event) => listener(event.detail));
  }

  start(firstProblem) {
    language.onChange(() => this.#followPage());
    this.#take(lastOpen() ?? { problem: firstProblem });
    this.#announce("open");
    addEventListener("beforeunload", (event) => this.#notKept && event.preventDefault());
  }

  /** Its name among the user's own problems, if it is one of them. */
  get keptAs() {
    return this.#keeper.name;
  }

  /** An example's `{problem}`, or one of the user's own. False if the user would rather not lose the present one. */
  open(record) {
    if (this.#keeper.isOwn) this.#keep();
    if (this.#notKept && !confirm(say("form_start.leave"))) return false;
    this.#remember("open");
    this.#take(record);
    this.#announce("open");
    return true;
  }

  /** One of the user's problems is gone. If it is this one, it stays on the form; if not, there may now be room. */
  noteRemoved(name) {
    if (name === this.keptAs) this.#keeper = new Keeper();
    this.#announce("layout", this.#keeper.isOwn);
  }

  /** Steps of one `run`, such as the keystrokes in a field, are undone together. `typed` is that field's text.
   * With `asCopy`, the problem as it was stays among the user's own. */
  edit(change, { by, run, typed = "", asCopy = false } = {}) {
    this.#remember(run);
    if (asCopy) this.#keeper = new Keeper();
    const before = this.#namesInUse();
    change();
    this.#declare(before, this.#namesInUse(), namesIn(typed));
    [this.text, this.fault] = [layOut(this.problem), ""];
    this.#announce(by, true);
  }

  type(text) {
    const [wasSound, before] = [!this.fault, this.#step()];
    this.#remember("json");
    this.#read(text);
    // Undoing a slip goes back to the last text that could be read, not to the start of the typing.
    if (wasSound && this.fault && this.#earlier.at(-1).text !== before.text) this.#earlier.push(before);
    this.#announce("json", true);
  }

  get canUndo() {
    return this.#earlier.length > 0 || Boolean(this.fault);
  }

  undo() {
    this.#run = undefined;
    const { text, problem, keeper } = this.#earlier.pop() ?? { text: layOut(this.problem), keeper: this.#keeper };
    this.#keeper = keeper;
    this.problem = problem ?? this.problem;
    this.#read(text);
    this.#announce(undefined, keeper.isOwn);
  }

  #step() {
    return { text: this.text, problem: this.fault ? this.problem : undefined, keeper: this.#keeper };
  }

  #remember(run) {
    if (run === undefined || run !== this.#run) this.#earlier.push(this.#step());
    this.#earlier = this.#earlier.slice(-MOST_UNDONE);
    this.#run = run;
  }

  #take(record) {
    this.#keeper = new Keeper(record);
    this.#boundsOfUndeclared.clear();
    this.problem = isObject(record.problem) ? structuredClone(record.problem) : { state: {} };
    this.#read(typeof record.text === "string" ? record.text : layOut(this.problem));
    if (this.fault) {
      this.#earlier.push({ text: layOut(this.problem), keeper: this.#keeper });
      this.#run = undefined;
    }
    if (record.isOwn || record.name) this.#keep();
    else this.#tell("");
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

  #keep() {
    this.#tell(this.#keeper.keep(this.problem, this.text));
  }

  #tell(notKept) {
    if (notKept || this.#notKept) notify(notKept && say(notKept, { most: MOST_KEPT }));
    this.#notKept = notKept;
  }

  /** A problem that states its language is told of the page's. */
  #followPage() {
    const stated = this.root.at("report", true).at("language");
    const differs = LANGUAGES.includes(stated.value) && stated.value !== language.code;
    if (this.fault) this.#read(this.text);
    else if (differs) {
      if (language.code === "en") stated.remove();
      else stated.set(language.code);
      this.text = layOut(this.problem);
    }
    this.#announce("language", this.#keeper.isOwn);
  }

  /** The problem with the page's language, unless its own is one for the service to refuse. */
  #asked() {
    const report = this.problem.report ?? {};
    const isSettled = !isObject(report) || !LANGUAGES.includes(report.language ?? "en");
    if (isSettled || (report.language ?? "en") === language.code) return this.problem;
    return { ...this.problem, report: { ...report, language: language.code } };
  }

  #announce(by, isEdited = false) {
    this.request = this.fault ? null : JSON.stringify(this.#asked());
    if (isEdited) this.#keep();
    noteOpen(this.#keeper, this.problem, this.text);
    this.dispatchEvent(new CustomEvent("change", { detail: by }));
    // The page takes the language that a problem comes to state.
    const [before, stated] = [this.#languageStated, (this.#languageStated = this.problem.report?.language)];
    if (stated !== before && LANGUAGES.includes(stated) && stated !== language.code) language.choose(stated);
  }
}

export const draft = new Draft();
