// The conditions in this browser, and which is open.
//
// Each has a key of its own, so that two tabs cannot overwrite each other's: `{format, id, at, saved, working}`.
// `working` holds every edit since the last Save. So opening another, or closing the page, loses nothing.

import { forget, keepSafely, namesKept, recall } from "../../storage.js";

const FORMAT = 1;
const PREFIX = "condition.";
const MOST_UNDONE = 100;

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const newId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
// This tab's own, or else that of any.
const lastOpen = () => recall("sessionStorage", "open") ?? recall("localStorage", "open");
export const conditionOf = (record) => record.working ?? record.saved;

class Store extends EventTarget {
  /** The open record. One that is new and untouched is not stored. */
  open;
  #records = new Map();
  #earlier = new Map();
  #unkept = new Set();
  #run;

  start() {
    for (const name of namesKept("localStorage", PREFIX)) this.#read(name);
    addEventListener("storage", ({ key }) => {
      if (key?.startsWith(`keelsolve.${PREFIX}`)) this.#follow(key.slice(`keelsolve.${PREFIX}`.length));
    });
    addEventListener("beforeunload", (event) => this.#unkept.size && event.preventDefault());
  }

  onChange(listener) {
    this.addEventListener("change", listener);
  }

  get condition() {
    return conditionOf(this.open);
  }

  /** The latest first. */
  get records() {
    return [...this.#records.values()].sort((one, other) => other.at - one.at);
  }

  get lastOpened() {
    return this.#records.get(lastOpen()?.id);
  }

  get lastShip() {
    return lastOpen()?.vessel;
  }

  /** False while the browser refuses to store some condition. */
  get isKept() {
    return !this.#unkept.size;
  }

  get canUndo() {
    return Boolean(this.#earlier.get(this.open.id)?.length);
  }

  get isStored() {
    return this.#records.has(this.open.id);
  }

  show(record) {
    [this.open, this.#run] = [record, undefined];
    for (const area of ["sessionStorage", "localStorage"])
      keepSafely(area, "open", { id: record.id, vessel: this.condition.vessel });
    this.#announce();
  }

  begin(condition) {
    this.show({ format: FORMAT, id: newId(), saved: null, working: condition });
  }

  /** `change` alters a copy, or returns another condition. Edits of one `run`, such as keystrokes, are undone together. */
  edit(change, run) {
    const [before, copy] = [this.condition, structuredClone(this.condition)];
    const after = change(copy) ?? copy;
    if (same(before, after)) return this.#announce();
    if (run === undefined || run !== this.#run) {
      this.#earlier.set(this.open.id, [...(this.#earlier.get(this.open.id) ?? []), before].slice(-MOST_UNDONE));
    }
    this.#run = run;
    this.#work(after);
  }

  undo() {
    this.#run = undefined;
    if (this.canUndo) this.#work(this.#earlier.get(this.open.id).pop());
  }

  /** Under a new name it is saved beside the old one, which stays as it was. Gives the old one's name if so. */
  save(unnamed) {
    const { open, condition } = this;
    const isRenamed = open.saved && open.saved.name !== condition.name.trim();
    const name =
      open.saved && !isRenamed ? open.saved.name : this.#freeName(condition.name.trim() || unnamed, condition.vessel);
    const record = this.#write({
      ...open,
      ...(isRenamed && { id: newId() }),
      saved: { ...condition, name },
      working: null,
    });
    if (isRenamed && this.isKept) this.#write({ ...open, working: null }, open.at);
    this.show(record);
    return isRenamed ? open.saved.name : undefined;
  }

  add(condition) {
    const saved = { ...condition, name: this.#freeName(condition.name, condition.vessel) };
    const record = this.#write({ format: FORMAT, id: newId(), saved, working: null });
    if (this.open) this.#announce();
    return record;
  }

  remove({ id }) {
    this.#records.delete(id);
    this.#unkept.delete(id);
    forget("localStorage", PREFIX + id);
    this.#announce();
  }

  restore(record) {
    this.#write(record, record.at);
    this.#announce();
  }

  /** Another tab has changed or deleted it. */
  #follow(id) {
    const [before, record] = [this.#records.get(id), this.#read(PREFIX + id)];
    // Undo would take that tab's edits away with this one's.
    if (before && record && !same(conditionOf(before), conditionOf(record))) this.#earlier.delete(id);
    if (id === this.open?.id) {
      this.open = record ?? { ...this.open, saved: null, working: this.condition };
      this.#run = undefined;
    }
    if (this.open) this.#announce();
  }

  #work(condition) {
    this.open = this.#write({ ...this.open, working: same(condition, this.open.saved) ? null : condition });
    this.#announce();
  }

  #freeName(wanted, vessel) {
    const taken = new Set(this.records.filter(({ saved }) => saved?.vessel === vessel).map(({ saved }) => saved.name));
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted} (${count})`;
    return name;
  }

  #write(fields, at = Date.now()) {
    const record = { ...fields, at };
    this.#records.set(record.id, record);
    this.#unkept[keepSafely("localStorage", PREFIX + record.id, record) ? "delete" : "add"](record.id);
    return record;
  }

  /** One of a later format is left as it is, for the release that wrote it. */
  #read(name) {
    const record = recall("localStorage", name);
    if (record?.format === FORMAT && conditionOf(record)) return this.#records.set(record.id, record).get(record.id);
    this.#records.delete(name.slice(PREFIX.length));
    return undefined;
  }

  #announce() {
    this.dispatchEvent(new Event("change"));
  }
}

export const store = new Store();
