// The problems that the user has edited. Each has an item of storage to itself, so tabs do not write over one another.

import { isObject } from "./json.js";
import { forget, keep, keepSafely, namesKept, recall } from "./storage.js";

export const MOST_KEPT = 50;
// Earlier releases kept their one problem under the bare name, with no time. It is one of these as it stands.
const EARLIER = "draft";
const isOurs = (name) => /^draft(\.\w+)?$/.test(name);

const names = () => namesKept("localStorage", EARLIER).filter(isOurs);
const freshName = () => `${EARLIER}.${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;

function sound(record) {
  return isObject(record?.problem) || typeof record?.text === "string" ? record : null;
}

/** `{name, problem, text, saved}`, or null. */
export function ownProblem(name) {
  const record = sound(recall("localStorage", name));
  return record && { ...record, name };
}

/** The latest first. */
export const ownProblems = () =>
  names().map(ownProblem).filter(Boolean).sort((one, other) => (other.saved ?? 0) - (one.saved ?? 0));

export const removeOwnProblem = (name) => forget("localStorage", name);

/** Where one problem is kept. It has no `name` until it is first edited. */
export class Keeper {
  /** `text` is what was last read from that place or written to it. */
  constructor({ name, text } = {}) {
    Object.assign(this, { name, text, isOwn: Boolean(name) });
  }

  /** "", or the key of the words for why it was not kept. If another tab has changed it, this one becomes a copy. */
  keep(problem, text) {
    this.isOwn = true;
    const stored = this.name && ownProblem(this.name);
    const isUnchanged = stored && stored.text === text && stored.saved;
    const name = stored && [this.text, text].includes(stored.text) ? this.name : freshName();
    if (name !== this.name && names().length >= MOST_KEPT) return "form_start.too_many";
    if (!isUnchanged && !keepSafely("localStorage", name, { problem, text, saved: Date.now() })) {
      return stored?.text === text ? "" : "form_start.no_room";
    }
    Object.assign(this, { name, text });
    return "";
  }
}

/** A reload gives this tab its own problem again, and a new tab the one that was last in use. */
export function noteOpen({ name, isOwn }, problem, text) {
  keep("sessionStorage", "open-problem", { name, isOwn, problem, text });
  keepSafely("localStorage", "open-problem", name ? { name } : isOwn ? null : { problem });
}

export function lastOpen() {
  const earlier = ownProblem(EARLIER);
  if (earlier && !earlier.saved) return earlier;
  const anywhere = recall("localStorage", "open-problem");
  const here = sound(recall("sessionStorage", "open-problem"));
  return here ?? (anywhere?.name ? ownProblem(anywhere.name) : sound(anywhere));
}
