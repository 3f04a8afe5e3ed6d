// The inverse question: the cells that are marked, and perhaps her ballast, as unknowns of a problem.

import { isAmount, isBlank, keyOf, marksOf } from "./condition.js";
import { Statement, asValue, valuesOf } from "./problem.js";

/** A marked cell is made as great or as small as her limits allow, or brings one of these to its goal. */
export const GOALS = ["trim", "list", "gm", "draft_midship", "draft_ap", "draft_fp"];
export const AIMS = ["most", "least", ...GOALS];

const LETTERS = { lcg: "x", tcg: "y", vcg: "z" };
// Metres from the centreline, beyond which a tank is there to heel her.
const WING = 0.5;

/** What a person most likely wants of this cell. A goal that another cell serves is not taken twice. */
export function firstAim(ship, condition, cell) {
  const tank = cell.kind === "tank" && ship.ballastTanks.includes(cell.id) && ship.space(cell);
  const ofTank = tank && (Math.abs(tank.tcg ?? 0) > WING ? ["list", "trim"] : ["trim"]);
  const wanted = ofTank || { lcg: ["trim"], tcg: ["list"] }[cell.column] || [];
  const taken = marksOf(condition).map(({ aim }) => aim);
  return wanted.find((aim) => !taken.includes(aim)) ?? "most";
}

/** The tanks that a plan may pump. One whose contents are to be found is not among them. */
export function pumpedTanks(ship, condition) {
  const sought = marksOf(condition)
    .filter(({ cell }) => cell.kind === "tank")
    .map(({ cell }) => cell.id);
  return (condition.ballast.tanks ?? ship.ballastTanks).filter(
    (id) => ship.spaces.tank.has(id) && !sought.includes(id),
  );
}

/** A weight stays on board: between her ends and her sides, and above her keel. */
function boundsOf({ layout }, column) {
  const ends = [layout.aft_perpendicular, layout.fwd_perpendicular];
  if (column === "lcg" && ends[0] !== undefined) return { min: Math.min(...ends), max: Math.max(...ends) };
  if (column === "tcg" && layout.breadth) return { min: -layout.breadth / 2, max: layout.breadth / 2 };
  return column === "vcg" ? { min: 0 } : {};
}

function unknownsOf(condition) {
  const marks = marksOf(condition);
  return marks.map(({ cell, aim }, place) => ({
    aim,
    marked: cell,
    cell: isAmount(cell) ? { ...cell, column: "mass" } : cell,
    name: (LETTERS[cell.column] ?? "w") + (place + 1),
  }));
}

function objectiveOf(unknowns) {
  const [most, least] = ["most", "least"].map((aim) =>
    unknowns.filter((one) => one.aim === aim).map(({ name }) => name),
  );
  if (most.length) return { maximize: [most.join(" + "), ...least].join(" - ") };
  // Many fillings may reach a goal, and the least is the one that is wanted.
  const sparing = least.length ? least : unknowns.filter(({ cell }) => cell.kind === "tank").map(({ name }) => name);
  return sparing.length ? { minimize: sparing.join(" + ") } : undefined;
}

/** A key has one target. Of two bounds it takes the stricter, or keeps the first where units hide which that is. */
function tighten(targets, key, bounds) {
  for (const [end, to] of Object.entries(bounds)) {
    const target = targets[key] ?? {};
    if (typeof target !== "object") return;
    const both = [target[end] ?? to, to];
    const stricter = both.every(Number.isFinite) ? Math[end === "min" ? "max" : "min"](...both) : both[0];
    targets[key] = { ...target, [end]: stricter };
  }
}

function addBallast(statement, tanks) {
  const { ship, condition, problem } = statement;
  const { source, minimize, pump_rate, everyStep, mostList } = condition.ballast;
  const change = { type: "ballast", source, tanks, ...(minimize && { minimize }) };
  if (!isBlank(pump_rate)) change.pump_rate = asValue(pump_rate);
  if (everyStep) {
    change.during = { ...ship.required.targets };
    change.criteria = { ...ship.required.criteria, ...problem.criteria };
    for (const [key, typed] of Object.entries(condition.targets)) tighten(change.during, key, valuesOf(typed));
  }
  if (!isBlank(mostList)) tighten((change.during ??= {}), "list", { within: asValue(mostList) });
  const pointer = statement.addChange(change);
  statement.note(`${pointer}/pump_rate`, { field: ["ballast", "pump_rate"] });
  statement.note(`${pointer}/during/list`, { field: ["ballast", "mostList"] });
}

/** A `Statement` that also has its `unknowns`, and `unset`: the goals that a marked cell needs and that are blank. */
export function searchOf(ship, condition, withBallast) {
  const unknowns = unknownsOf(condition);
  const names = new Map(unknowns.map(({ cell, name }) => [keyOf(cell), name]));
  const statement = new Statement(ship, condition, (cell) => names.get(keyOf(cell)));
  const aimedAt = GOALS.filter((goal) => unknowns.some(({ aim }) => aim === goal));
  for (const goal of new Set([...aimedAt, ...(withBallast ? ["trim", "list"] : [])])) {
    if (!isBlank(condition.goals[goal])) statement.demand(goal, asValue(condition.goals[goal]), ["goals", goal]);
  }
  statement.withLimits();
  if (withBallast) addBallast(statement, pumpedTanks(ship, condition));
  if (unknowns.length)
    statement.problem.unknowns = Object.fromEntries(
      unknowns.map(({ name, cell }) => [name, boundsOf(ship, cell.column)]),
    );
  const objective = objectiveOf(unknowns);
  if (objective) statement.problem.objective = objective;
  return Object.assign(statement, { unknowns, unset: aimedAt.filter((goal) => isBlank(condition.goals[goal])) });
}
