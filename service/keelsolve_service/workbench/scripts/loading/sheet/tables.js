// What the tables of the sheet have in common.

import { element } from "../../dom.js";
import { say } from "../../language.js";

const UNITS = { mass: "t", percent: "", density: "t/m³", stowage_factor: "m³/t", fsm: "t·m", capacity: "t", name: "" };

export function heading(column) {
  const unit = UNITS[column] ?? "m";
  return element(
    "th",
    { scope: "col", class: column },
    say(`heading.${column}`),
    unit && element("small", {}, ` ${unit}`),
  );
}

/** A titled table, with a place for the sum of its tonnes. */
export function titledTable(title, headings, body, ...notes) {
  const total = element("span", { class: "total" });
  const table = element("table", { "aria-label": title }, element("thead", {}, element("tr", {}, headings)), body);
  const scroller = element("div", { class: "frame" }, table);
  return {
    node: element("section", { class: "group" }, element("h2", {}, title, total), scroller, notes),
    table,
    total,
  };
}
