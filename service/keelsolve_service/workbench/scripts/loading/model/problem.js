// A condition as a problem of the public API.

import { childPointer, lineage } from "../../json.js";
import { POSITIONS, WEIGHT_COLUMNS, isBlank, isEmptyWeight } from "./condition.js";

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;
// The point in such a mass may part thousands. As text it is judged by the service.
const MAYBE_THOUSANDS = /^[1-9]\d{0,2}\.\d{3}$/;
const MOST_JUMPS = 20;
// Metres to each side of a point load.
const JUMP = 0.01;
const COMPARISONS = {
  min: (key, to) => `${key} >= ${to}`,
  max: (key, to) => `${key} <= ${to}`,
  within: (key, to) => `abs(${key}) <= ${to}`,
};

export function asValue(typed, isMass = false) {
  if (typeof typed === "number") return typed;
  const text = typed.trim();
  return NUMBER.test(text) && !(isMass && MAYBE_THOUSANDS.test(text)) ? Number(text) : text;
}

/** Those that are filled in, as values. */
export const valuesOf = (row, keys = Object.keys(row)) =>
  Object.fromEntries(keys.filter((key) => !isBlank(row[key])).map((key) => [key, asValue(row[key], key === "mass")]));

/** A problem, with the cell or field that each part came from, and the `gaps`: empty cells whose rows it leaves out. */
export class Statement {
  gaps = [];
  /** The place in the condition of each weight that the problem has. */
  weights = [];
  #sources = new Map();
  #unknowns;

  /** `unknownAt(cell)` gives the name that stands in a cell, if one does. */
  constructor(ship, condition, unknownAt = () => undefined) {
    Object.assign(this, { ship, condition });
    this.#unknowns = unknownAt;
    this.problem = { vessel: condition.vessel, state: {} };
    if (!ship.layout.lightship) this.#startFrom(condition.lightship);
    if (!isBlank(condition.water_density)) this.problem.state.water_density = asValue(condition.water_density);
    this.note("/state/water_density", { field: ["water_density"] });
    for (const row of condition.spaces) this.#addSpace(row);
    condition.weights.forEach((row, id) => this.#addWeight(row, id));
  }

  note(pointer, source) {
    this.#sources.set(pointer, source);
  }

  /** The cell, or `{field: path}`, that a refusal is about. */
  sourceOf(pointer) {
    return lineage(pointer)
      .map((one) => this.#sources.get(one))
      .find(Boolean);
  }

  /** A target replaces any other on its key, her own requirement too. So a second is written as a constraint. */
  demand(key, demanded, field) {
    const targets = (this.problem.targets ??= {});
    const bounds = typeof demanded === "object" ? Object.entries(demanded) : undefined;
    if (!Object.hasOwn(targets, key) && !Object.hasOwn(this.ship.required.targets, key)) {
      targets[key] = key === "list" && demanded === 0 ? "upright" : demanded;
      this.note(childPointer("/targets", key), { field: bounds ? [...field, bounds[0][0]] : field });
      for (const [end] of bounds ?? [])
        this.note(childPointer(childPointer("/targets", key), end), { field: [...field, end] });
    } else if (bounds) {
      for (const [end, to] of bounds) this.#constrain(COMPARISONS[end](key, to), [...field, end]);
    } else {
      this.#constrain(`${key} = ${demanded}`, field);
    }
  }

  /** What the condition is held to, beside her own requirements. */
  withLimits() {
    const { criteria, targets, constraints, methods } = this.condition;
    for (const [key, typed] of Object.entries(targets)) {
      const bounds = valuesOf(typed);
      if (Object.keys(bounds).length) this.demand(key, bounds, ["targets", key]);
    }
    if (!Object.keys(this.problem.targets ?? {}).length) delete this.problem.targets;
    for (const line of constraints.split("\n")) if (!isBlank(line)) this.#constrain(line.trim(), ["constraints"]);
    for (const [name, options] of Object.entries(criteria)) {
      const given = valuesOf(options);
      if (this.ship.required.criteria[name] && !Object.keys(given).length) continue;
      (this.problem.criteria ??= {})[name] = { ...this.ship.required.criteria[name], ...given };
      this.note(`/criteria/${name}`, { field: ["criteria", name] });
      for (const key of Object.keys(options)) this.note(`/criteria/${name}/${key}`, { field: ["criteria", name, key] });
    }
    Object.assign(this.problem, methods);
    return this;
  }

  addChange(change) {
    return `/changes/${(this.problem.changes ??= []).push(change) - 1}`;
  }

  #constrain(text, field) {
    this.note(`/constraints/${(this.problem.constraints ??= []).push(text) - 1}`, { field });
  }

  #lacks(address, row, columns) {
    const lacking = columns.filter((column) => row[column] === undefined);
    this.gaps.push(...lacking.map((column) => ({ ...address, column })));
    return lacking.length > 0;
  }

  #neededPlaces(row) {
    const hasEnds = row.aft_end !== undefined && row.fwd_end !== undefined;
    return [...(this.ship.can("trim") && !hasEnds ? ["lcg"] : []), ...(this.ship.can("gm") ? ["vcg"] : [])];
  }

  /** With no lightship on file she cannot be built up. So she starts as it is typed, and all else is loaded. */
  #startFrom(typed) {
    const [address, row] = [{ kind: "lightship", id: 0 }, valuesOf(typed)];
    this.#lacks(address, row, ["mass", ...this.#neededPlaces(row)]);
    for (const [column, key] of Object.entries({ mass: "displacement", lcg: "lcg", tcg: "tcg", vcg: "kg" })) {
      if (row[column] !== undefined) this.problem.state[key] = row[column];
      this.note(`/state/${key}`, { ...address, column });
    }
  }

  #addSpace(row) {
    const { kind, id } = row;
    const unknown = this.#unknowns({ kind, id, column: "mass" });
    const address = { kind, id };
    if (!unknown && isBlank(row.amount)) {
      if (row.find) this.gaps.push({ ...address, column: Object.keys(row.find)[0] });
      return;
    }
    const amount = unknown ?? asValue(row.amount, row.by === "mass");
    const by = unknown ? "mass" : row.by;
    if (amount === 0 && by !== "ullage" && by !== "sounding") return;
    const isNumber = typeof amount === "number" || /\d$/.test(amount);
    const contents = {
      ...(by === "percent" ? { mass: isNumber ? `${amount} %` : amount } : { [by]: amount }),
      ...valuesOf(row, ["density", "stowage_factor"]),
    };
    const needsFactor = this.ship.space(row)?.needs_stowage_factor || by !== "mass";
    if (kind === "hold" && needsFactor && this.#lacks(address, contents, ["stowage_factor"])) return;
    const isBare = kind === "tank" && Object.keys(contents).join() === "mass";
    const stated = isBare ? contents.mass : contents;
    let pointer;
    if (this.ship.layout.lightship) {
      // With no prototype, even `__proto__` is a key like any other.
      (this.problem.state[`${kind}s`] ??= Object.create(null))[id] = stated;
      pointer = childPointer(`/state/${kind}s`, id);
    } else {
      pointer = this.addChange(
        kind === "tank" ? { type: "fill", tank: id, to: stated } : { type: "stow", hold: id, ...stated },
      );
    }
    this.note(pointer, { ...address, column: row.by ?? "mass" });
    for (const column of ["density", "stowage_factor"]) {
      for (const within of ["", "/to"]) this.note(`${pointer}${within}/${column}`, { ...address, column });
    }
  }

  #addWeight(typed, id) {
    if (isEmptyWeight(typed)) return;
    const address = { kind: "weight", id };
    const row = valuesOf(typed, WEIGHT_COLUMNS);
    if (row.name !== undefined) row.name = typed.name.trim();
    for (const column of ["mass", ...POSITIONS]) {
      const unknown = this.#unknowns({ ...address, column });
      if (unknown) row[column] = unknown;
    }
    if (row.mass === 0 && !row.fsm) return;
    if (this.#lacks(address, row, ["mass", ...this.#neededPlaces(row)])) return;
    const pointer = this.ship.layout.lightship
      ? `/state/weights/${(this.problem.state.weights ??= []).push(row) - 1}`
      : this.addChange({ type: "load", ...row });
    this.weights.push(id);
    this.note(pointer, { ...address, column: "mass" });
    for (const column of WEIGHT_COLUMNS) this.note(`${pointer}/${column}`, { ...address, column });
  }
}

/** The condition as it stands. A cell that is to be found counts for what it held before. */
export const statementOf = (ship, condition) => new Statement(ship, condition).withLimits();

/** What a report of her should draw. */
export const curvesOf = (ship) => ({
  ...(ship.can("gz_max") && { curve: true }),
  ...(ship.can("bending") && { strength_at: [] }),
});

/** Where to ask for shear and bending: her own places, and each side of the heaviest point loads, where shear jumps. */
export function strengthPlaces({ layout: { strength_at: hers = [] } }, { state: { weights = [] } }) {
  const points = weights.filter((one) => typeof one.lcg === "number" && !one.length && one.aft_end === undefined);
  const heaviest = points.sort((one, other) => other.mass - one.mass).slice(0, MOST_JUMPS);
  const [least, most] = [Math.min(...hers), Math.max(...hers)];
  const beside = heaviest.flatMap(({ lcg }) => [lcg - JUMP, lcg + JUMP]).filter((x) => least < x && x < most);
  return [...new Set([...hers, ...beside])].sort((one, other) => one - other);
}
