// What stands around fields: groups, and the buttons that add and remove.

import { button, element } from "../dom.js";
import { say } from "../language.js";
import { place, rearrange } from "./places.js";

/** A `kind` of "item" is one of a list or a map. `head` is shown in place of the label. */
export function group(slot, { label, kind = "part", head, tools = [] }, ...body) {
  const isSection = slot.parent?.pointer === "";
  const title = head ?? element(isSection ? "h2" : "h3", {}, label);
  const made = element(
    "div",
    { class: `group ${isSection ? "section" : kind}`, role: "group", "aria-label": label },
    element("div", { class: "head" }, title, element("div", { class: "tools" }, tools)),
    element("div", { class: "body fields" }, body.flat()),
  );
  return place(slot, made);
}

export const tool = (sign, label, onclick, attributes) =>
  button(sign, onclick, { "aria-label": label, title: label, class: "tool", ...attributes });

export const removeTool = (slot, label, forget = () => {}) =>
  tool("×", say("form.remove", { name: label }), () => {
    forget();
    rearrange(() => slot.remove(), slot.parent, ":scope > .body > .adding button");
  });

export const adder = (text, onclick) => element("div", { class: "adding" }, button(`+ ${text}`, onclick));

/** A button that lays out `choices`, which are pairs of a text and what to do. */
export function menu(text, choices, isOpen = false) {
  const offered = choices.map(([label, onclick]) => button(label, onclick, { class: "chip", hidden: !isOpen }));
  const opener = button(`+ ${text}`, () => {
    isOpen = !isOpen;
    opener.setAttribute("aria-expanded", isOpen);
    for (const chip of offered) chip.hidden = !isOpen;
  });
  opener.setAttribute("aria-expanded", isOpen);
  return element("div", { class: "adding" }, opener, offered);
}
