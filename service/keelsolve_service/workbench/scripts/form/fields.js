// The controls for single values.

import { button, element, freshId, options } from "../dom.js";
import { say } from "../language.js";
import { namesIn } from "../names.js";
import { isScalar, shapeFor, shapesOf, takes } from "../schema.js";
import { place, rearrange, typed } from "./places.js";
import { choiceOf } from "./wording.js";

const NUMBER = /^\s*-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?\s*$/;
// A comma parts items only before a space: "0,3" is one number. Beside a bracket it may part arguments.
const betweenItems = (text) => (String(text).includes("(") ? /;/ : /;|,\s/);
export const PLAIN_TYPING = { spellcheck: "false", autocapitalize: "off" };

const numberOrText = (text) => (NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : text);

/** `about` is the field's `label`, and any of `hint`, `unit`, `usual` (its default) and `isEntry` (of a map). */
export function labelled({ label, hint }, control, classes = "", ...after) {
  control.id = freshId();
  if (hint) control.setAttribute("aria-description", hint);
  const parts = [element("label", { for: control.id }, label), element("div", { class: "box" }, control, after)];
  return element("div", { class: `field ${classes}` }, parts);
}

/** An emptied field takes its key out of the problem, unless the key is the user's own. */
export function write(slot, about, control, value) {
  typed(control, () => (value === undefined && !about.isEntry ? slot.remove() : slot.set(value ?? "")));
}

function textField(slot, shapes, about) {
  const isNumeric = takes(shapes, "number");
  const isLong = slot.key === "csv" && !about.isEntry;
  const attributes = { ...PLAIN_TYPING, placeholder: about.usual, rows: isLong && 6 };
  const input = element(isLong ? "textarea" : "input", attributes);
  input.value = slot.value ?? "";
  const unit = isNumeric && about.unit && element("span", { class: "unit" }, about.unit);
  const field = labelled(about, input, isLong ? "whole" : isNumeric ? "value" : "text", unit);
  function restyle() {
    const isText = isNumeric && typeof slot.value === "string" && slot.value !== "";
    field.style.setProperty("--characters", Math.min(input.value.length, 40));
    field.classList.toggle("worded", isText);
    field.classList.toggle("named", isText && namesIn(slot.value).length > 0);
  }
  input.addEventListener("input", () => {
    const text = input.value;
    write(slot, about, input, text.trim() ? (isNumeric ? numberOrText(text) : text) : undefined);
    restyle();
  });
  restyle();
  return field;
}

function choiceField(slot, choices, about) {
  const usual = choices.find(([value]) => String(value) === about.usual);
  const all = [[undefined, usual ? say("form.by_default", { choice: usual[1] }) : say("form.default")], ...choices];
  const chosen = all.findIndex(([value]) => value === slot.value);
  const select = element("select", {}, options(all.map(([, text], at) => [at, text]), chosen));
  select.addEventListener("change", () => write(slot, about, select, all[select.value][0]));
  return labelled(about, select, "choice");
}

export function scalarField(slot, shapes, about) {
  const words = shapes.find((shape) => shape.enum)?.enum.map((word) => [word, choiceOf(word)]);
  const choices = takes(shapes, "boolean") ? [[true, say("form.yes")], [false, say("form.no")]] : words;
  return place(slot, choices ? choiceField(slot, choices, about) : textField(slot, shapes, about));
}

/** Whether a list's items can be written on one line, and be read back the same. */
export function fitsOneLine(items, shape) {
  const shapes = shapesOf(shape.items);
  const fits = (item) => shapeFor(item, shapes) && !betweenItems(item).test(item) && String(item).trim() === String(item);
  return shapes.every(isScalar) && (items ?? []).every(fits);
}

export function lineField(slot, shape, about) {
  const isNumeric = takes(shapesOf(shape.items), "number");
  const input = element("input", { ...PLAIN_TYPING, placeholder: say("form.semicolons") });
  input.value = (slot.value ?? []).join("; ");
  input.addEventListener("input", () => {
    const items = input.value.split(betweenItems(input.value)).map((item) => item.trim()).filter(Boolean);
    const values = items.map((item) => (isNumeric ? numberOrText(item) : item));
    write(slot, about, input, values.length || about.isEntry ? values : undefined);
  });
  return place(slot, labelled(about, input, "whole"));
}

/** For what has no field of its own. Text that is not JSON goes in as text, for the service to refuse. */
export function jsonField(slot, about) {
  const input = element("input", PLAIN_TYPING);
  input.value = JSON.stringify(slot.value) ?? "";
  input.addEventListener("input", () => {
    let value = input.value.trim() || undefined;
    try {
      value = JSON.parse(value);
    } catch {
      // Half typed.
    }
    write(slot, about, input, value);
  });
  return place(slot, labelled({ ...about, label: `${about.label} (JSON)` }, input, "whole"));
}

/** The key of an entry in a map. */
export function keyField(slot, about, onRenamed) {
  const input = element("input", PLAIN_TYPING);
  let atFocus = (input.value = slot.key);
  input.addEventListener("focus", () => (atFocus = slot.key));
  input.addEventListener("input", () => {
    const isTaken = input.value !== slot.key && Object.hasOwn(slot.parent.value, input.value);
    input.setCustomValidity(isTaken ? say("form.taken", { name: input.value }) : "");
    if (isTaken) input.reportValidity();
    typed(input, () => slot.rename(isTaken ? atFocus : input.value));
    onRenamed();
  });
  input.addEventListener("blur", () => {
    input.value = slot.key;
    input.setCustomValidity("");
  });
  return labelled(about, input, "text key");
}

export function meshField(slot, about) {
  const picker = element("input", { type: "file", accept: ".stl,.obj,.ply,.gz", hidden: true });
  picker.addEventListener("change", () => {
    const reader = new FileReader();
    reader.onload = () => rearrange(() => slot.set(reader.result.split("base64,").at(-1)), slot);
    reader.readAsDataURL(picker.files[0]);
  });
  const kilobytes = Math.ceil(((slot.value?.length ?? 0) * 0.75) / 1000);
  const size = say(kilobytes ? "form.mesh_size" : "form.no_mesh", { size: kilobytes });
  const choose = button(say("form.choose_mesh"), () => picker.click());
  return place(slot, element("div", { class: "whole source" }, element("p", {}, size), choose, picker));
}
