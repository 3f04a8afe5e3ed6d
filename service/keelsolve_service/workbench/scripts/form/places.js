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

export const pointerOf = (holder) => slots.get(holder)?.pointer;
export const placesShown = () => Map.groupBy(form.querySelectorAll("[data-place]"), pointerOf);

/** The elements of this pointer, the outermost first, or else those of the nearest part that holds it. */
export function elementsAt(pointer) {
  const shown = placesShown();
  return shown.get(lineage(pointer).find((each) => shown.has(each))) ?? [form];
}

export const controlOf = (holder) => (holder.matches(".field") ? holder.querySelector(CONTROLS) : null);

/** As the form calls it: "KM", "VCG (Change 2)", "Target GM". */
export function nameOf(holder) {
  const own = holder.ariaLabel ?? holder.querySelector(":scope > label")?.textContent;
  const item = holder.parentElement.closest(".item, .check");
  if (item && (!own || pointerOf(item) === pointerOf(holder))) return item.ariaLabel;
  return item ? `${own} (${item.ariaLabel})` : (own ?? holder.closest("[aria-label]").ariaLabel);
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
export const typed = (field, change) =>
  draft.edit(change, { by: "form", run: field, typed: field.matches("select, [type=checkbox]") ? "" : field.value });

/** An edit that adds, moves or removes fields. The focus then goes to `selector` within the element of `slot`. */
export function rearrange(change, slot, selector, asCopy = false) {
  draft.edit(change, { by: "layout", asCopy });
  focusAt(slot.pointer, selector);
}
