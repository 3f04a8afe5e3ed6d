// What the service said, shown at the fields that it is about.

import { element, freshId } from "../dom.js";
import { lineage } from "../json.js";
import { elementsAt, focusAt, form, redraw, revealed } from "./places.js";

const controlOf = (holder) => (holder.matches(".field") ? holder.querySelector("input, select, textarea") : null);

export function clearMarks() {
  for (const mark of form.querySelectorAll(".mark")) mark.remove();
  for (const holder of form.querySelectorAll(".faulty")) {
    holder.classList.remove("faulty");
    for (const name of ["aria-invalid", "aria-describedby"]) (controlOf(holder) ?? holder).removeAttribute(name);
  }
}

/** A note after this field leaves its row whole. */
function lastInRow(field) {
  const next = field.nextElementSibling;
  return next && next.getBoundingClientRect().top < field.getBoundingClientRect().bottom ? lastInRow(next) : field;
}

function mark(pointer, kind, message) {
  const holder = elementsAt(pointer).at(-1);
  const control = controlOf(holder);
  const note = element("p", { id: freshId(), class: `mark ${kind}` }, message);
  holder.classList.add("faulty");
  (control ?? holder).setAttribute("aria-describedby", note.id);
  if (kind === "error") control?.setAttribute("aria-invalid", true);
  if (control) lastInRow(holder).after(note);
  else (holder.querySelector(".body") ?? holder).prepend(note);
  return { note, control };
}

/** Returns what takes the focus to the field. One that is missing is put on the form first. */
export function markError({ pointer, message }) {
  for (const each of lineage(pointer)) revealed.add(each);
  redraw();
  const { note, control } = mark(pointer, "error", message);
  return () => {
    if (control) control.focus({ preventScroll: true });
    else focusAt(pointer);
    note.scrollIntoView({ block: "center" });
  };
}

export function markSolution({ status, unknowns = {}, conflict = [] }) {
  const clash = conflict.length > 1 ? "This clashes with the others that are marked." : "This cannot be met.";
  for (const pointer of conflict) mark(pointer, "warning", clash);
  if (status !== "solved") return;
  for (const input of form.querySelectorAll(".named input")) {
    const name = input.value.trim();
    if (!Object.hasOwn(unknowns, name)) continue;
    const { value, unit } = unknowns[name];
    input.after(element("span", { class: "mark found" }, `= ${Number(value.toPrecision(5))} ${unit}`));
  }
}
