// Problem files as conditions. What the screen cannot show is refused by name, and never dropped.

import { childPointer, isObject } from "../../json.js";
import { say } from "../../language.js";
import { MOST_WEIGHTS, WEIGHT_COLUMNS, blankCondition } from "./condition.js";

/** Bounds that have a field of their own. */
export const OWN_TARGETS = { gm: ["min"], draft_max: ["max"], trim: ["min", "max"], list: ["within"] };

const CHANGE_KEYS = { load: WEIGHT_COLUMNS, fill: ["tank", "to"], stow: ["hold", "mass", "stowage_factor"] };

export class Unreadable extends Error {}

function refuse(pointer) {
  throw new Unreadable(say("saved.cannot_show", { pointer }));
}

function only(part, keys, pointer) {
  if (!isObject(part)) refuse(pointer);
  for (const key of Object.keys(part)) if (keys && !keys.includes(key)) refuse(childPointer(pointer, key));
  return part;
}

function listAt(part = [], pointer) {
  return Array.isArray(part) ? part : refuse(pointer);
}

/** Its members but those that are null, each a number or text. */
function values(part, keys, pointer) {
  const given = Object.entries(only(part, keys, pointer)).filter(([, value]) => value !== null);
  for (const [key, value] of given)
    if (!["number", "string"].includes(typeof value)) refuse(childPointer(pointer, key));
  return Object.fromEntries(given.map(([key, value]) => [key, key === "name" ? String(value) : value]));
}

function spaceRow(kind, id, stated, pointer) {
  const others = kind === "tank" ? ["density"] : ["stowage_factor"];
  const given = values(
    isObject(stated) ? stated : { mass: stated },
    ["mass", "sounding", "ullage", ...others],
    pointer,
  );
  const { mass, sounding, ullage, ...rest } = given;
  const [by, ...more] = Object.keys(given).filter((key) => !others.includes(key));
  if (!by || more.length) refuse(pointer);
  const percent = by === "mass" && /^(.*\d)\s*%$/.exec(mass);
  return { kind, id, ...(percent ? { by: "percent", amount: percent[1] } : { by, amount: given[by] }), ...rest };
}

function readState(condition, state, hasLightship) {
  const keys = hasLightship ? ["weights", "tanks", "holds"] : ["displacement", "lcg", "tcg", "kg"];
  const { weights, tanks = {}, holds = {}, ...rest } = only(state, ["water_density", ...keys], "/state");
  const { water_density = "", displacement: mass, lcg, tcg, kg: vcg } = values(rest, undefined, "/state");
  Object.assign(condition, { water_density, lightship: JSON.parse(JSON.stringify({ mass, lcg, tcg, vcg })) });
  condition.weights = listAt(weights, "/state/weights").map((row, place) =>
    values(row, WEIGHT_COLUMNS, `/state/weights/${place}`),
  );
  for (const [kind, spaces] of Object.entries({ tank: tanks, hold: holds })) {
    for (const [id, stated] of Object.entries(only(spaces, undefined, `/state/${kind}s`))) {
      condition.spaces.push(spaceRow(kind, id, stated, childPointer(`/state/${kind}s`, id)));
    }
  }
}

/** Those that only put something on board, as the screen writes them for a ship with no lightship. */
function readChanges(condition, changes) {
  listAt(changes, "/changes").forEach((change, place) => {
    const pointer = `/changes/${place}`;
    const { type } = only(change, undefined, pointer);
    if (!Object.hasOwn(CHANGE_KEYS, type)) refuse(pointer);
    const { type: _, tank, hold, to, ...rest } = only(change, ["type", ...CHANGE_KEYS[type]], pointer);
    const [kind, id] = type === "fill" ? ["tank", tank] : ["hold", hold];
    if (type === "load") condition.weights.push(values(rest, WEIGHT_COLUMNS, pointer));
    else if (typeof id !== "string") refuse(pointer);
    else if (condition.spaces.some((row) => row.kind === kind && row.id === id)) refuse(pointer);
    else condition.spaces.push(spaceRow(kind, id, to ?? rest, pointer));
  });
}

function readLimits(condition, { targets = {}, criteria, constraints }, { required }) {
  for (const [key, bounds] of Object.entries(only(targets, Object.keys(OWN_TARGETS), "/targets"))) {
    condition.targets[key] = values(bounds, OWN_TARGETS[key], `/targets/${key}`);
  }
  for (const [name, options] of Object.entries(only(criteria ?? {}, undefined, "/criteria"))) {
    if (options === null) continue;
    if (!/^[a-z][a-z_]*$/.test(name) || name in Object.prototype) refuse(childPointer("/criteria", name));
    const { cases, ...rest } = only(options, undefined, `/criteria/${name}`);
    // No field shows a choice of damage cases, so her light would be green for those that were never checked.
    if (cases && JSON.stringify(cases) !== JSON.stringify(required.criteria[name]?.cases))
      refuse(`/criteria/${name}/cases`);
    condition.criteria[name] = values(rest, undefined, `/criteria/${name}`);
  }
  condition.constraints = listAt(constraints, "/constraints").join("\n");
}

/** `shipNamed(name)` gives a promise of the ship, or of undefined if the fleet has none. */
export async function conditionFrom(problem, shipNamed) {
  const keys = [
    "name",
    "vessel",
    "state",
    "changes",
    "targets",
    "criteria",
    "constraints",
    "free_surface",
    "liquids",
    "report",
  ];
  const { name, vessel, state, changes, free_surface, liquids } = only(problem, keys, "");
  if (typeof vessel !== "string") refuse("/vessel");
  const ship = await shipNamed(vessel);
  if (!ship) throw new Unreadable(say("saved.no_such_ship", { name: vessel }));
  const condition = { ...blankCondition(vessel), name: String(name ?? "") };
  readState(condition, state, Boolean(ship.layout.lightship));
  readChanges(condition, changes);
  readLimits(condition, problem, ship);
  // The usual method is none at all here.
  if (![undefined, null, "actual", "is_code"].includes(free_surface)) refuse("/free_surface");
  if (![undefined, null, "fixed", "moving"].includes(liquids)) refuse("/liquids");
  if (free_surface && free_surface !== "actual") condition.methods.free_surface = free_surface;
  if (liquids && liquids !== "fixed") condition.methods.liquids = liquids;
  if (condition.weights.length > MOST_WEIGHTS) throw new Unreadable(say("sheet.too_many", { most: MOST_WEIGHTS }));
  return condition;
}
