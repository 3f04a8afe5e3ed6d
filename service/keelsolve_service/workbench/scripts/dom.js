// Elements are built only here, and strings only ever become text nodes.

import { say } from "./language.js";

/** A warning of the service's, with its severity in words as well as in colour. */
export const warning = ({ severity, message }) =>
  element("p", { class: `warning ${severity}` }, element("strong", {}, `${say(`severity.${severity}`)}: `), message);

export const byId = (id) => document.getElementById(id);

export const element = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function filled(made, attributes = {}, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name.slice("on".length), value);
    else if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : value);
  }
  made.append(...children.flat().filter(Boolean));
  return made;
}

export const button = (text, onclick, attributes = {}) =>
  element("button", { type: "button", onclick, ...attributes }, text);

/** `choices` are pairs of a value and its text. */
export const options = (choices, chosen) =>
  choices.map(([value, text]) => element("option", { value, selected: value === chosen }, text));

let idsGiven = 0;
export const freshId = () => `part-${++idsGiven}`;

export function notify(message) {
  byId("notice").textContent = message;
}
