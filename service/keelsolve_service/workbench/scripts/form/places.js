// Which element shows which part of the problem, and how the form is drawn afresh without losing the focus.

import { byId } from "../dom.js";
import { draft } from "../draft.js";
import { lineage } from "../json.js";

const CONTROLS = "input:not([type=file]), select, textarea";

export const form = byId("problem");
/** Pointers of the keys that are shown although they have no value. */
export const revealed = new Set();
const slots = new WeakMap();

export function place(slot, element) {
  slots.set(element, slot);
  element.dataset.place = "";
  return element;
}

/** The elements of this pointer, the outermost first, or else those of the nearest part that holds it. */
export function elementsAt(pointer) {
  const shown = Map.groupBy(form.querySelectorAll("[data-place]"), (each) => slots.get(each).pointer);
  return shown.get(lineage(pointer).find((each) => shown.has(each))) ?? [form];
}

export function focusAt(pointer, selector) {
  const [holder] = elementsAt(pointer);
  const candidates = [selector, CONTROLS, ".body button", "button"].filter(Boolean);
  const control = candidates.map((each) => holder.querySelector(each)).find(Boolean);
  control?.focus({ preventScroll: true });
  (control ?? holder).scrollIntoView({ block: "nearest" });
}

export const redraw = () => form.dispatchEvent(new Event("redraw"));

/** An edit within one field, which leaves the form's elements as they are. */
export const typed = (field, change) => draft.edit(change, { by: "form", run: field, typed: field.value });

/** An edit that adds, moves or removes fields. The focus then goes to `selector` within the element of `slot`. */
export function rearrange(change, slot, selector) {
  draft.edit(change, { by: "layout" });
  focusAt(slot.pointer, selector);
}
