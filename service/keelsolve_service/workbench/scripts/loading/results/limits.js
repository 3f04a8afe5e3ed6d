// Each target, constraint and check of a solution in one form, and their table.

import { canSay, say } from "../../language.js";
import { part } from "../patching.js";
import { NOTHING, decimalsOf, measure, titleOf } from "../wording.js";

const MOST_DECIMALS = 9;

const saidOr = (key, otherwise) => (canSay(key) ? say(key) : otherwise);

/** Met or not, by shape and in words as well as in colour. */
export function light(met) {
  const state = met ? "met" : "unmet";
  return part("span", { class: `light ${state}`, role: "img", "aria-label": say(`result.${state}`) }, met ? "✓" : "✕");
}

function limitInWords({ min, max, unit, strict }) {
  if (min !== undefined && min === max) return `= ${measure(min, unit)}`;
  return [
    min !== undefined && `${strict ? ">" : "≥"} ${measure(min, unit)}`,
    max !== undefined && `≤ ${measure(max, unit)}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** A limit that is missed by a hair must not read as missed by nothing. */
function marginInWords({ margin, met, unit }) {
  let decimals = decimalsOf(unit);
  while (!met && margin && decimals < MOST_DECIMALS && Math.abs(margin) < 0.5 * 10 ** -decimals) decimals++;
  return measure(margin, unit, decimals);
}

const row = (title, result, limit) => ({
  title,
  met: result.met,
  value: measure(result.value, result.unit),
  limit,
  margin: marginInWords(result),
});

function constraintRow(result) {
  const text = result.text
    .replaceAll(">=", "≥")
    .replaceAll("<=", "≤")
    .replaceAll("*", "×")
    .replace(/^[a-z_]+(?= )/, titleOf);
  const sign = /[≥≤=]/.exec(text)?.[0];
  return row(
    text,
    { ...result, value: result.left },
    result.right === undefined ? NOTHING : `${sign} ${measure(result.right, result.unit)}`,
  );
}

function checkRow(set, name, result) {
  const title = saidOr(`check.${set}_${name}`, name) + (result.case ? ` (${result.case})` : "");
  return row(title, result, limitInWords({ [result.demand]: result.limit, unit: result.unit, strict: result.strict }));
}

function ruleSetGroup(set, checks, options = {}) {
  const rows = Object.entries(checks).map(([name, result]) => checkRow(set, name, result));
  // Limits for harbour, or another zone's mark, must not pass for her usual ones.
  const words = Object.values(options).filter((word) => canSay(`choice.${word}`));
  const chosen = words.map((word) => ` (${say(`choice.${word}`)})`).join("");
  const title = saidOr(`rule_set.${set}`, set);
  return {
    title: title + chosen,
    short: saidOr(`short.${set}`, title) + chosen,
    met: rows.every(({ met }) => met),
    rows,
  };
}

/** One for each light: `{title, short, met, rows}`. A target or a constraint is a group of one, with no title. */
export function limitGroups({ targets = {}, constraints = [], criteria = {} }, condition) {
  const own = Object.entries(targets).map(([key, result]) => row(titleOf(key), result, limitInWords(result)));
  return [
    ...[...own, ...constraints.map(constraintRow)].map((one) => ({ short: one.title, met: one.met, rows: [one] })),
    ...Object.entries(criteria).map(([set, checks]) => ruleSetGroup(set, checks, condition.criteria[set])),
  ];
}

function tableRow({ title, met, value, limit, margin }) {
  const cells = [value, limit, margin].map((text) => part("td", {}, text));
  return part("tr", { class: !met && "unmet" }, part("th", { scope: "row" }, light(met), title), cells);
}

export const titleRow = (title, colspan) =>
  part("tr", { class: "set" }, part("th", { scope: "rowgroup", colspan }, title));

export function limitsTable(groups) {
  const headings = ["limit", "actual", "allowed", "margin"].map((key) =>
    part("th", { scope: "col" }, say(`result.${key}`)),
  );
  const bodies = groups.map(({ title, rows }) =>
    part("tbody", {}, title && titleRow(title, headings.length), rows.map(tableRow)),
  );
  return part(
    "table",
    { class: "figures", "aria-label": say("result.limits") },
    part("thead", {}, part("tr", {}, headings)),
    bodies,
  );
}
