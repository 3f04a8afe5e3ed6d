// What the service said, shown at the fields that it is about.

import { element, freshId } from "../dom.js";
import { lineage } from "../json.js";
import { elementAt, focusAt, form, redraw, revealed } from "./places.js";

const controlOf = (holder) => (holder.matches(".field") ? holder.querySelector("input, select, textarea") : null);

export function clearMarks() {
  for (const mark of form.querySelectorAll(".mark")) mark.remove();
  for (const holder of form.querySelectorAll(".faulty")) {
    holder.classList.remove("faulty");
    for (const name of ["aria-invalid", "aria-describedby"]) (controlOf(holder) ?? holder).removeAttribute(name);
  }
}

function mark(pointer, kind, message) {
  const holder = elementAt(pointer);
  const control = controlOf(holder);
  const note = element("p", { id: freshId(), class: `mark ${kind}` }, message);
  holder.classList.add("faulty");
  (control ?? holder).setAttribute("aria-describedby", note.id);
  if (kind === "error") control?.setAttribute("aria-invalid", true);
  if (control) holder.after(note);
  else (holder.querySelector(".body") ?? holder).prepend(note);
  return note;
}

/** Returns what takes the focus to the field. One that is missing is put on the form first. */
export function markError({ pointer, message }) {
  for (const each of lineage(pointer)) revealed.add(each);
  redraw();
  const note = mark(pointer, "error", message);
  return () => {
    focusAt(pointer, ".value input");
    note.scrollIntoView({ block: "center" });
  };
}

export function markSolution({ status, unknowns = {}, conflict = [] }) {
  const clash = conflict.length > 1 ? "This cannot hold together with the others that are marked." : "This cannot be met.";
  for (const pointer of conflict) mark(pointer, "warning", clash);
  if (status !== "solved") return;
  for (const input of form.querySelectorAll(".named input")) {
    const name = input.value.trim();
    if (!Object.hasOwn(unknowns, name)) continue;
    const { value, unit } = unknowns[name];
    input.after(element("span", { class: "mark found" }, `= ${Number(value.toPrecision(5))} ${unit}`));
  }
}
