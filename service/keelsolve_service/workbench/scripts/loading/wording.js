// Figures, directions and cells in words.

import { canSay, say } from "../language.js";

const DECIMALS = { t: 1, m: 3, deg: 1, "%": 1, "m·rad": 3, "t·m": 0, s: 1, m3: 1 };
const SIGNS = { deg: "°", m3: " m³", "": "" };
const OPPOSITES = { stern: "head", head: "stern", port: "starboard", starboard: "port" };
export const NOTHING = "–";

export function fixed(value, decimals) {
  const text = value.toFixed(decimals);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

export const decimalsOf = (unit) => DECIMALS[unit] ?? 3;

export function measure(value, unit = "", decimals = decimalsOf(unit)) {
  if (value === undefined) return NOTHING;
  return fixed(value, decimals).replace("-", "−") + (SIGNS[unit] ?? ` ${unit}`);
}

/** A trim or a list as its size, and its direction in words. */
export function directed(name, value, axes) {
  const [unit, positive] = name === "trim" ? ["m", axes.trim_positive] : ["deg", axes.y_positive];
  if (value === undefined) return [NOTHING, ""];
  const isNil = Number(fixed(value, decimalsOf(unit))) === 0;
  return [
    measure(Math.abs(value), unit),
    say(isNil ? `way.no_${name}` : `way.${value > 0 ? positive : OPPOSITES[positive]}`),
  ];
}

const UNITS = {
  displacement: "t",
  deadweight: "t",
  fsm: "t·m",
  roll_period: "s",
  shear: "t",
  hogging: "t·m",
  sagging: "t·m",
};
export const unitOf = (name) => UNITS[name] ?? (/angle|list|loll|range/.test(name) ? "deg" : "m");

/** One quantity of a solution's condition, as its value and any words that go with it. */
export function quantity(after, name, axes) {
  if (name === "list" && after?.loll) return [`±${measure(after.loll, "deg")}`, say("way.loll")];
  if (name === "trim" || name === "list") return directed(name, after?.[name], axes);
  return [measure(after?.[name], unitOf(name)), ""];
}

/** A quantity by its key in a target: `gm`, or `points.masthead`. */
export function titleOf(key) {
  const [, group, id] = /^(points|marks)\.(.*)$/s.exec(key) ?? [];
  if (group) return say(`loading.of_${group}`, { id });
  return canSay(`label.${key}`) ? say(`label.${key}`) : key;
}

/** The unit of a quantity that is typed, with the way in which it is positive. */
export const typedUnit = (name, { trim_positive, y_positive }) =>
  ({ trim: `m ${say(`way.${trim_positive}`)}`, list: `° ${say(`way.${y_positive}`)}` })[name] ?? "m";

export const axesInWords = ({ x_origin, x_positive, y_positive }) =>
  say("sheet.axes", {
    origin: say(`way.${x_origin}`),
    along: say(`way.${x_positive}`),
    across: say(`way.${y_positive}`),
  });

export function rowName(ship, condition, { kind, id }) {
  if (kind === "lightship") return say("label.lightship");
  if (kind === "weight") return condition.weights[id]?.name?.trim() || say("sheet.weight", { place: id + 1 });
  const name = ship.space({ kind, id })?.name ?? id;
  // Holds are often only numbered.
  return kind === "hold" && /^\d/.test(name) ? `${say("label.hold")} ${name}` : name;
}

export const cellName = (ship, condition, cell) => `${rowName(ship, condition, cell)}, ${say(`column.${cell.column}`)}`;

export const placeName = (ship, id) => (id === "sea" ? say("find.sea") : (ship.spaces.tank.get(id)?.name ?? id));

/** The service's advice is about JSON where it is not about the ship. */
export function refusalInWords({ body, message }) {
  return canSay(`refused.${body.code}`) ? say(`refused.${body.code}`) : message;
}
