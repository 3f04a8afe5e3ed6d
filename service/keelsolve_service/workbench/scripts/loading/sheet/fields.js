// Fields outside the tables, each bound to a path in the condition.

import { element, options } from "../../dom.js";
import { getAt, setAt } from "../model/condition.js";
import { store } from "../model/store.js";
import { set } from "../patching.js";

function bound(control, path) {
  control.dataset.field = path.join(".");
  return control;
}

const write = (path, value, run) => store.edit((condition) => setAt(condition, path, value), run);

export function textField(path, attributes = {}, tag = "input") {
  const oninput = ({ target }) => write(path, target.value, path.join("."));
  return bound(element(tag, { oninput, spellcheck: "false", autocomplete: "off", ...attributes }), path);
}

/** The first of `choices` holds where the condition says nothing. */
export const choiceField = (path, choices) =>
  bound(element("select", { onchange: ({ target }) => write(path, target.value) }, options(choices)), path);

/** Ticked, it puts `value` at the path. */
export function tickField(path, value = true) {
  const onchange = ({ target }) => write(path, target.checked ? structuredClone(value) : undefined);
  return bound(element("input", { type: "checkbox", onchange }), path);
}

export const labelled = (text, control, unit) =>
  control.type === "checkbox"
    ? element("label", { class: "tick" }, control, text)
    : element(
        "label",
        { class: "field" },
        element("span", {}, text, unit && element("small", {}, ` ${unit}`)),
        control,
      );

export function showFields(within, condition) {
  for (const control of within.querySelectorAll("[data-field]")) {
    const value = getAt(condition, control.dataset.field.split("."));
    if (control.type !== "checkbox") set(control, "value", String(value ?? control.options?.[0].value ?? ""));
    else set(control, "checked", Boolean(value));
  }
}

export const fieldAt = (path) => document.querySelector(`[data-field="${CSS.escape(path.join("."))}"]`);
