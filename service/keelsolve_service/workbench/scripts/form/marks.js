// What the service said, shown at the fields that it is about.

import { element, freshId } from "../dom.js";
import { draft } from "../draft.js";
import { childPointer, lineage } from "../json.js";
import { say } from "../language.js";
import { faultPointer, isInKey } from "./advice.js";
import { controlOf, elementsAt, focusAt, form, redraw, revealed } from "./places.js";

export function clearMarks() {
  for (const mark of form.querySelectorAll(".mark")) mark.remove();
  for (const holder of form.querySelectorAll(".faulty")) holder.classList.remove("faulty");
  for (const described of form.querySelectorAll("[aria-describedby]")) {
    for (const name of ["aria-invalid", "aria-describedby"]) described.removeAttribute(name);
  }
}

/** A note after this field leaves its row whole. */
function lastInRow(field) {
  const next = field.nextElementSibling;
  return next && next.getBoundingClientRect().top < field.getBoundingClientRect().bottom ? lastInRow(next) : field;
}

function mark(holder, kind, ...message) {
  const control = controlOf(holder);
  const note = element("div", { id: freshId(), class: `mark ${kind}` }, message);
  holder.classList.add("faulty");
  (control ?? holder).setAttribute("aria-describedby", note.id);
  if (kind === "error") control?.setAttribute("aria-invalid", true);
  if (control) lastInRow(holder).after(note);
  else (holder.querySelector(".body") ?? holder).prepend(note);
  return { note, control };
}

/** Puts the field on the form, if it is not there. Its parents are made once it is typed in. */
export function revealFault(refusal) {
  const pointer = faultPointer(refusal);
  // Where one of several keys would do, the service points at their parent and names them.
  const named = refusal.body.code === "missing_data" ? [...refusal.message.matchAll(/`(\w+)`/g)] : [];
  for (const each of [...lineage(pointer), ...named.map(([, key]) => childPointer(pointer, key))]) revealed.add(each);
  if (refusal.pointer && !draft.fault) redraw();
}

/** Returns what takes the focus to the field. */
export function markError(refusal, ...message) {
  const pointer = faultPointer(refusal);
  const holders = elementsAt(pointer);
  const key = isInKey(refusal) && holders[0].matches(".entry") && holders[0].querySelector(".field");
  const { note, control } = mark(key || holders.at(-1), "error", ...message);
  return () => {
    if (control) control.focus({ preventScroll: true });
    else focusAt(pointer, ".head .type, .field:not(.key) input:not([hidden])");
    note.scrollIntoView({ block: "center" });
  };
}

export function markSolution({ status, unknowns = {}, conflict = [] }) {
  const clash = say(conflict.length > 1 ? "form.clashes" : "form.cannot_be_met");
  for (const pointer of conflict) mark(elementsAt(pointer).at(-1), "warning", clash);
  if (status !== "solved") return;
  for (const input of form.querySelectorAll(".named input")) {
    const name = input.value.trim();
    if (!Object.hasOwn(unknowns, name)) continue;
    const { value, unit } = unknowns[name];
    input.after(element("span", { class: "mark found" }, `= ${Number(value.toPrecision(5))} ${unit}`));
  }
}
