// A place in the problem. The form edits through these, so what it does not show is never touched.

import { childPointer, isObject } from "./json.js";

export class Slot {
  /** A slot that `vanishes` is taken out of its parent when its own last member is.
   * One that is given a `seed` starts as that, when its first member is set. */
  constructor(parent, key, vanishes = false) {
    Object.assign(this, { parent, key, vanishes });
  }

  static root(problemNow) {
    return Object.defineProperties(new Slot(), { value: { get: problemNow }, pointer: { value: "" } });
  }

  at(key, vanishes) {
    return new Slot(this, key, vanishes);
  }

  /** The slot of a pointer from here. */
  find(pointer) {
    const keys = pointer.split("/").slice(1).map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
    return keys.reduce((slot, key) => slot.at(Array.isArray(slot.value) ? Number(key) : key), this);
  }

  get pointer() {
    return childPointer(this.parent.pointer, this.key);
  }

  /** Null counts as left out, as it does for the service. */
  get value() {
    const holder = this.parent.value;
    const isHeld = typeof holder === "object" && Object.hasOwn(holder, this.key);
    return isHeld ? (holder[this.key] ?? undefined) : undefined;
  }

  set(value) {
    if (typeof this.key === "string" && !isObject(this.parent.value)) this.parent.set({ ...this.parent.seed });
    // Plain assignment would lose a tank that is called __proto__.
    Object.defineProperty(this.parent.value, this.key, { value, writable: true, enumerable: true, configurable: true });
  }

  remove() {
    const holder = this.parent.value;
    if (typeof holder !== "object") return;
    if (Array.isArray(holder)) holder.splice(this.key, 1);
    else delete holder[this.key];
    if (this.parent.vanishes && !Object.keys(holder).length) this.parent.remove();
  }

  rename(key) {
    const members = Object.entries(this.parent.value);
    this.parent.set(Object.fromEntries(members.map(([old, value]) => [old === this.key ? key : old, value])));
    this.key = key;
  }
}
