// What to do about a refusal, in the form's own terms and the page's language. The service's words are kept beside it.

import { element } from "../dom.js";
import { draft } from "../draft.js";
import { canSay, language, say } from "../language.js";
import { namesIn } from "../names.js";
import { memberSchema, schemaNamed } from "../schema.js";
import { quantityWords } from "./choices.js";
import { controlOf, elementsAt, nameOf, placesShown, pointerOf } from "./places.js";
import { fieldWords } from "./wording.js";

const MISSING = ["missing_data", "missing_key"];
// The service's remedy for these is one of JSON, and the advice says all that it does.
const SAID_IN_FULL = ["missing_key", "undeclared_name", "unused_unknown"];
const TARGET = /\/(targets|during)\/[^/]*$/;
const OF_PARTS = { "/state": "needs_state", "/vessel/hull": "needs_hull" };
const [QUOTED, KEY, SUBJECT] = [/(?<!\w)'[^']*'/, /`(\w+)`/, /^([a-z][\w.]*)(?= needs | cannot )/];

const isOfFleet = () => typeof draft.problem.vessel === "string";
const isLeftEmpty = ({ pointer, body }) => body.code === "bad_value" && draft.root.find(pointer).value === "";

/** The field to mend. For a position from the FP, say, the service points at the position and names what it lacks. */
export function faultPointer({ pointer, message, body: { code } }) {
  const key = code === "missing_data" && message.match(/needs the vessel's (?:table of )?`?(\w+)`?\.$/)?.[1];
  if (key && !isOfFleet() && memberSchema(schemaNamed("Vessel"), key)) return `/vessel/${key}`;
  const isNamed = code === "unknown_mark" && pointer === "/state/plimsoll/mark" && !isOfFleet();
  return isNamed ? "/vessel/load_line" : pointer;
}

/** The fault is in the key of an entry, and not in its value. */
export const isInKey = ({ body: { code } }) => /^(unknown_(quantity|tank|hold|mark|point)|bad_name)$/.test(code);

function forMissing(pointer, holder, name) {
  if (Object.hasOwn(OF_PARTS, pointer)) return say(`form_fault.${OF_PARTS[pointer]}`);
  const control = controlOf(holder);
  if (!control) return say(TARGET.test(pointer) ? "form_fault.needs_limit" : "form_fault.complete_it", { name });
  if ((draft.root.find(pointer).value ?? "") !== "") return say("form_fault.needs_more", { name });
  if (control.matches("select")) return say("form_fault.pick_it", { name });
  const unit = holder.querySelector(".unit")?.textContent;
  return say(unit ? "form_fault.type_it_in" : "form_fault.type_it", { name, unit });
}

function forUndeclared(slot) {
  const isDeclared = (name) => ["unknowns", "parameters"].some((key) => draft.root.at(key).at(name).value !== undefined);
  const lacking = [...new Set(namesIn(slot.value))].filter((name) => !isDeclared(name));
  const names = lacking.join(", ");
  const declare = () => lacking.forEach((name) => draft.root.at("unknowns").at(name).set({}));
  return { text: say("form_fault.undeclared", { names }), remedy: [say("form_fault.declare", { names }), declare] };
}

function whatToDo(refusal) {
  const { code, status } = refusal.body;
  const pointer = faultPointer(refusal);
  if (status === 401) return { text: say("form_fault.needs_key") };
  if (status >= 500) return { text: say("form_fault.try_later") };
  if (!pointer) return { text: say(`form_fault.${["limit", "time_limit"].includes(code) ? code : "whole"}`) };
  if (isOfFleet() && pointer.startsWith("/vessel/")) {
    return { text: say("form_fault.of_fleet", { vessel: draft.problem.vessel }) };
  }
  const [slot, holder] = [draft.root.find(pointer), elementsAt(pointer).at(-1)];
  const name = nameOf(holder);
  const isMissing = MISSING.includes(code) || pointer !== refusal.pointer || isLeftEmpty(refusal);
  if (isMissing) return { text: forMissing(pointer, holder, name) };
  if (code === "undeclared_name" && holder.matches(".named")) return forUndeclared(slot);
  const text = say(canSay(`form_fault.${code}`) ? `form_fault.${code}` : "form_fault.other", { name });
  const isRemovable = ["unknown_key", "unused_unknown"].includes(code) && pointerOf(holder) === pointer;
  return { text, remedy: isRemovable && [say("form_fault.remove"), () => slot.remove()] };
}

/** With the form's names in place of pointers and keys. What is in single quotes is the user's own, and stays. */
function reworded(detail) {
  // The longest first, so that no pointer is taken for the start of another.
  const places = [...placesShown()].filter(([pointer]) => pointer).sort(([one], [other]) => other.length - one.length);
  const pointers = places.map(([pointer]) => pointer.replace(/[^\w/]/g, (sign) => `\\${sign}`)).join("|");
  const parts = [QUOTED.source, String.raw`(?<= )(${pointers})(?:/\d+)?(?![\w/])`, KEY.source, SUBJECT.source];
  return detail.replace(new RegExp(parts.join("|"), "g"), (whole, pointer, key, subject) => {
    if (pointer) return nameOf(elementsAt(pointer).at(-1));
    if (language.code !== "en") return whole;
    if (key) return fieldWords(key) ? `“${fieldWords(key)}”` : whole;
    if (!subject) return whole;
    return quantityWords(subject) === subject ? (fieldWords(subject) ?? whole) : quantityWords(subject);
  });
}

/** `{text, detail, remedy}`: `detail()` makes an element, and `remedy` is a button's text and its edit, if there is one.
 * The form must be showing the field. */
export function adviceOn(refusal) {
  const { message, body } = refusal;
  // The page's own refusals have no code, and are in its language.
  if (!body.code) return { text: message, detail: () => "" };
  const isEmptyField = controlOf(elementsAt(refusal.pointer).at(-1)) && !draft.root.find(refusal.pointer).value;
  const addsLittle = language.code !== "en" && body.code === "missing_data" && isEmptyField;
  const isFolded = SAID_IN_FULL.includes(body.code) || isLeftEmpty(refusal) || addsLittle;
  const words = isFolded ? message : reworded(message);
  function detail() {
    const title = say(isFolded ? "form_fault.service_words" : "form_fault.service_says");
    const lead = isFolded ? element("summary", {}, title) : `${title} `;
    return element(isFolded ? "details" : "p", { class: "detail" }, lead, element("span", { lang: "en" }, words));
  }
  return { ...whatToDo(refusal), detail };
}
