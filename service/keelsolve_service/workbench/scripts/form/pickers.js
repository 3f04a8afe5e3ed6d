// The controls that pick from choices.js. They follow the problem without being drawn afresh, so the keys that move
// through a list keep working.

import { element } from "../dom.js";
import { say } from "../language.js";
import { choicesIn, idGroups, termGroups } from "./choices.js";
import { PLAIN_TYPING, labelled, write } from "./fields.js";
import { form, place, typed } from "./places.js";

// No term of an expression is spelt like this.
const TYPED_OUT = "…";

/** `draw` fills `holder`, now and whenever what `read` gives has changed. */
function following(holder, read, draw) {
  let drawn;
  function refresh() {
    const now = read();
    if (drawn !== (drawn = JSON.stringify(now))) draw(now);
  }
  holder.classList.add("picker");
  holder.addEventListener("refresh", refresh);
  refresh();
  return holder;
}

export function refreshPickers() {
  for (const picker of form.querySelectorAll(".picker")) picker.dispatchEvent(new Event("refresh"));
}

/** What is chosen stays in the list even if it is not among the groups. `blank` is the text for no choice. */
function picker(groupsNow, chosenNow, { blank, takenNow = () => [] } = {}) {
  const select = element("select");
  function read() {
    const [groups, chosen] = [groupsNow(), chosenNow()];
    const isKnown = !chosen || choicesIn(groups).some(([key]) => key === chosen);
    return { groups, taken: takenNow(), stranger: isKnown ? null : chosen };
  }
  return following(select, read, ({ groups, taken, stranger }) => {
    const option = ([value, text]) => element("option", { value, disabled: taken.includes(value) }, text);
    const filled = groups.filter(([, choices]) => choices.length);
    select.replaceChildren(
      option(["", blank ?? say(filled.length ? "form_pick.choose" : "form_pick.none_yet")]),
      ...(stranger ? [option([stranger, say("form_pick.stranger", { name: stranger })])] : []),
      ...filled.flatMap(([label, choices]) =>
        label ? element("optgroup", { label }, choices.map(option)) : choices.map(option),
      ),
    );
    select.value = chosenNow() ?? "";
  });
}

export function idField(slot, kind, about) {
  const select = picker(() => idGroups(kind), () => slot.value);
  select.addEventListener("change", () => write(slot, about, select, select.value || undefined));
  return place(slot, labelled(about, select, "pick"));
}

/** The key of an entry in a map. */
export function keyPicker(slot, groupsNow, about, onPicked) {
  const takenNow = () => Object.keys(slot.parent.value ?? {}).filter((key) => key !== slot.key);
  const select = picker(groupsNow, () => slot.key, { takenNow });
  select.addEventListener("change", () => {
    typed(select, () => slot.rename(select.value));
    onPicked();
  });
  return labelled(about, select, "pick");
}

/** A list of ids, as boxes to tick. */
export function ticksField(slot, kind, about) {
  const ticked = () => slot.value ?? [];
  function read() {
    const known = choicesIn(idGroups(kind));
    const strangers = ticked().filter((id) => !known.some(([each]) => each === id));
    return [...known, ...strangers.map((name) => [name, say("form_pick.stranger", { name })])];
  }
  function tick([id, text]) {
    const box = element("input", { type: "checkbox", checked: ticked().includes(id), "aria-description": about.hint });
    box.addEventListener("change", () => {
      const ids = box.checked ? [...ticked(), id] : ticked().filter((each) => each !== id);
      write(slot, about, box, ids.length || about.isEntry ? ids : undefined);
    });
    return element("label", {}, box, text);
  }
  const boxes = element("div", { class: "ticks" });
  following(boxes, read, (choices) =>
    boxes.replaceChildren(...(choices.length ? choices.map(tick) : [say("form_pick.give_first")])),
  );
  const title = element("p", {}, about.label);
  const attributes = { class: "whole ticking", role: "group", "aria-label": about.label };
  return place(slot, element("div", attributes, title, boxes));
}

/** An objective: one unknown or quantity, or an expression that is typed out. */
export function termField(slot, about) {
  const groupsNow = () => [...termGroups(), ["", [[TYPED_OUT, say("form_pick.an_expression")]]]];
  let wantsTyping = false;
  const isTypedOut = () => wantsTyping || (slot.value && !choicesIn(termGroups()).some(([key]) => key === slot.value));
  const chosenNow = () => (isTypedOut() ? TYPED_OUT : slot.value);
  const select = picker(groupsNow, chosenNow, { blank: say("form_pick.nothing") });
  const input = element("input", { ...PLAIN_TYPING, "aria-label": `${about.label}: ${say("form_pick.expression")}` });
  function show() {
    input.hidden = !isTypedOut();
    input.value = slot.value ?? "";
  }
  select.addEventListener("refresh", () => input === document.activeElement || show());
  select.addEventListener("change", () => {
    wantsTyping = select.value === TYPED_OUT;
    if (!wantsTyping) write(slot, about, select, select.value || undefined);
    show();
  });
  input.addEventListener("input", () => {
    wantsTyping = true;
    write(slot, about, input, input.value.trim() ? input.value : undefined);
  });
  show();
  return place(slot, labelled(about, select, "pick", input));
}

/** Adds to a field of expressions the means to write a quantity into it, at the cursor. */
export function withInserter(field) {
  const input = field.querySelector("input");
  const select = picker(termGroups, () => "", { blank: say("form_pick.choose_quantity") });
  select.ariaLabel = say("form_pick.quantity");
  function insert() {
    input.setRangeText(select.value, input.selectionStart, input.selectionEnd, "end");
    input.dispatchEvent(new Event("input"));
    input.focus();
  }
  const button = element("button", { type: "button", onclick: insert }, say("form_pick.insert"));
  field.append(element("div", { class: "inserter" }, select, button));
  return field;
}
