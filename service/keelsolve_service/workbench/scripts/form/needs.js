// The data of the vessel that a problem plainly needs, so that the form can offer their fields before Solve.
// It need not be complete: the service names whatever else is lacking.

import { listed } from "../fleet.js";
import { isObject } from "../json.js";

const FOR_TRIM = ["hull/mtc", "hull/lcf", "lpp"];
const FOR_END_DRAFTS = ["hull/tpc", ...FOR_TRIM];
const BOX = ["lpp", "breadth", "depth"];

const BY_QUANTITY = {
  trim: FOR_TRIM, draft: ["hull/tpc"], draft_ap: FOR_END_DRAFTS, draft_fp: FOR_END_DRAFTS, marks: FOR_END_DRAFTS,
  draft_midship: FOR_END_DRAFTS, draft_max: FOR_END_DRAFTS, freeboard: ["depth", ...FOR_END_DRAFTS],
  loll: ["hull/bm"], deadweight: ["lightship"], roll_period: ["roll_gyradius"],
};
const BY_CHANGE = { fill: ["tanks"], transfer: ["tanks"], ballast: ["tanks"], stow: ["holds"], water: ["hull/tpc"] };
const BY_HULL = { box: BOX, prism: BOX, waterplane: ["lpp"], table: ["lpp"] };
const BY_CRITERION = { load_line: ["load_line", "hull/tpc"], kg_limit: ["kg_limit"], strength: ["strength"] };
const BY_STATE = {
  draft: ["hull/tpc"], draft_ap: FOR_END_DRAFTS, draft_fp: FOR_END_DRAFTS, plimsoll: ["load_line", "hull/tpc"],
  tanks: ["tanks"], holds: ["holds"], marks: ["marks"], weights: ["lightship"],
};

const keysOf = (part) => (isObject(part) ? Object.keys(part) : []);
const objectsIn = (list) => (Array.isArray(list) ? list.filter(isObject) : []);
const needed = (table, keys) => keys.filter((key) => Object.hasOwn(table, key)).flatMap((key) => table[key]);

/** The problem itself, and each of its stages. */
export const stagesOf = (problem) => [problem, ...objectsIn(problem.stages)];
export const changesOf = (problem) => stagesOf(problem).flatMap(({ changes }) => objectsIn(changes));

/** Their pointers. */
export function needsOf(problem) {
  if (typeof problem.vessel === "string") {
    const { tanks = [], holds = [] } = listed(problem.vessel) ?? {};
    return ["/state/weights", tanks.length && "/state/tanks", holds.length && "/state/holds"].filter(Boolean);
  }
  const [stages, changes] = [stagesOf(problem), changesOf(problem)];
  const asked = [problem.objective, stages.map(({ targets, constraints }) => [keysOf(targets), constraints])];
  return [
    ...needed(BY_QUANTITY, JSON.stringify(asked).match(/\w+/g)),
    ...needed(BY_CHANGE, changes.map(({ type }) => type)),
    ...needed(BY_HULL, [problem.vessel?.hull?.type]),
    ...needed(BY_CRITERION, stages.flatMap(({ criteria }) => keysOf(criteria))),
    ...needed(BY_STATE, keysOf(problem.state)),
    ...(changes.some((change) => "lcg" in change) ? FOR_END_DRAFTS : []),
    ...(changes.some((change) => "dx" in change) ? FOR_TRIM : []),
  ].map((place) => `/vessel/${place}`);
}
