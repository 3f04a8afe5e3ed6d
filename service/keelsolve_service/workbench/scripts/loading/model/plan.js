// What a search proposes: values for the marked cells, and steps of pumping. It is plain data, and is stored once adopted.

import { say } from "../../language.js";
import { isBlank, madeRow, put } from "./condition.js";
import { statementOf } from "./problem.js";

// Tonnes. A mass is given to nine decimals, so its quotient by a volume is a density only where there is this much.
const MEASURABLE = 1e-3;
const SAME_DENSITY = 1e-5;
const FULL = 100 - 1e-6;

/** Pressed up, it is 100 %. Its tonnes are shown rounded, and as shown they would leave a free surface. */
function fill(condition, cell, mass, percent) {
  if (percent >= FULL) put(condition, { ...cell, column: "percent" }, 100);
  else put(condition, cell, mass);
}

/** `answer` is the solution, its `tidier_plan` or its `nearest`. */
export function planOf(search, solution, answer = solution) {
  const { reachedBy, ...start } = structuredClone(search.condition);
  const found = search.unknowns.map(({ cell, marked, name }) => ({ cell, marked, value: answer.unknowns[name].value }));
  for (const { cell, value } of found)
    fill(start, cell, value, cell.kind === "tank" ? answer.after.tanks?.[cell.id]?.percent : undefined);
  const steps = (answer.plan ?? []).map(({ after: { trim, list, gm }, ...step }) => ({
    ...step,
    after: { trim, list, gm },
  }));
  const warnings = [...solution.warnings, ...(answer === solution ? [] : (answer.warnings ?? []))];
  return {
    version: search.ship.version,
    problem: search.problem,
    start,
    found,
    steps,
    warnings: warnings.filter(({ code }) => code !== "tidier_plan"),
  };
}

/** Its own warnings, and a caution if it pumps a tank that may not be for ballast. */
export function warningsOf(ship, { steps, warnings }) {
  const pumped = [...new Set(steps.flatMap(({ stop_at }) => Object.keys(stop_at)))].map((id) =>
    ship.spaces.tank.get(id),
  );
  const names = pumped.filter(({ use }) => !use).map(({ name }) => name);
  const message = say("find.use_unstated", { names: names.join(", ") });
  return [...warnings, ...(names.length ? [{ code: "use_unstated", severity: "caution", message }] : [])];
}

/** The condition after so many of its steps. */
export function conditionAfter(ship, plan, count = plan.steps.length) {
  const condition = structuredClone(plan.start);
  for (const [id, { mass, volume, percent }] of plan.steps
    .slice(0, count)
    .flatMap(({ stop_at }) => Object.entries(stop_at))) {
    const address = { kind: "tank", id };
    fill(condition, { ...address, column: "mass" }, mass, percent);
    // An empty tank takes the water that she floats in, or that of the tank which fills it.
    const row = madeRow(condition, address);
    const held = isBlank(row.density) ? ship.space(address)?.density : Number(row.density);
    // The tonnes of a full tank follow from its density, which must then be exact.
    const [same, decimals] = percent >= FULL ? [1e-9, 10] : [SAME_DENSITY, 6];
    if (mass > MEASURABLE && !(Math.abs(mass / volume - held) < same))
      row.density = Number((mass / volume).toFixed(decimals));
  }
  return condition;
}

/** The plan that was adopted, for as long as the condition is its result and her files are the same. */
export function adoptedPlan(ship, condition) {
  const plan = condition.reachedBy;
  const stated = (one) => JSON.stringify(statementOf(ship, one).problem);
  return plan && plan.version === ship.version && stated(conditionAfter(ship, plan)) === stated(condition)
    ? plan
    : undefined;
}

/** A problem whose only answer is this plan's: the same pipes, and the same levels at the end. */
export function pinnedProblem(ship, plan) {
  const statement = statementOf(ship, plan.start);
  const ends = new Map(plan.steps.flatMap(({ stop_at }) => Object.entries(stop_at)));
  for (const [id, { mass }] of ends) statement.demand(`tanks.${id}.mass`, mass, []);
  const routes = new Map(plan.steps.map(({ from, to }) => [JSON.stringify([from, to]), { from, to }]));
  statement.addChange({ ...plan.problem.changes.at(-1), routes: [...routes.values()] });
  return statement.problem;
}
