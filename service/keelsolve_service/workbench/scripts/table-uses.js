// Where in the problem a table of each kind can go.

import { draft } from "./draft.js";
import { choiceOf } from "./form/wording.js";
import { isObject } from "./json.js";
import { say } from "./language.js";

const vessel = draft.root.at("vessel");
const hull = vessel.at("hull");

const only = (object, keys) => Object.fromEntries(Object.entries(object ?? {}).filter(([key]) => keys.includes(key)));

/** `label` says all that will happen; `slot` is where the table will then be. */
const use = (label, slot, prepare = () => {}) => ({
  label: typeof vessel.value === "string" ? say("form_use.new_vessel", { use: label, vessel: vessel.value }) : label,
  slot,
  apply(table) {
    prepare(table);
    slot.set(table);
  },
});

function asHull(label, type, key, keysKept) {
  const old = hull.at("type").value;
  const replacing = old && old !== type && say("form_use.new_hull", { use: label, hull: choiceOf(old).toLowerCase() });
  return use(replacing || label, hull.at(key), () => hull.set({ type, ...only(hull.value, keysKept(old)) }));
}

function asCrossCurves() {
  const type = hull.at("type").value ?? "particulars";
  if (!["particulars", "table"].includes(type)) return [];
  return [use(say("form_use.cross_curves"), hull.at("cross_curves"), () => hull.at("type").set(type))];
}

/** `noun` is "tank" or "hold". `keysKept` are those that may stand beside its table. */
function asSpaces(noun, fileName, keysKept) {
  const spaces = vessel.at(`${noun}s`);
  const ids = isObject(spaces.value) ? Object.keys(spaces.value) : [];
  let fresh = fileName.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "_") || noun;
  while (ids.includes(fresh)) fresh += "_2";
  return [fresh, ...ids].map((id) => {
    const space = spaces.at(id);
    const label = say(id === fresh ? `form_use.new_${noun}` : `form_use.${noun}`, { id });
    return use(label, space.at("table"), ({ columns }) => {
      const isUntabled = (key) => !columns.some((column) => column.startsWith(key));
      const untabled = ["lcg", "tcg", "vcg", "grain_moment"].filter(isUntabled);
      space.set(only(space.value, ["name", "aft_end", "fwd_end", ...keysKept, ...untabled]));
    });
  });
}

function asDistribution() {
  const lightship = vessel.at("lightship");
  return use(say("form_use.distribution"), lightship.at("distribution"), ({ columns, rows }) => {
    const total = rows.reduce((sum, row) => sum + row[columns.indexOf("mass")], 0);
    const kept = only(lightship.value, ["name", "mass", "lcg", "tcg", "vcg", "fsm"]);
    lightship.set({ ...kept, mass: kept.mass || Number(total.toFixed(3)) });
  });
}

export function usesOf(kind, fileName) {
  const keptWithTables = (old) => (old === "table" ? ["cross_curves", "density", "bonjean"] : ["cross_curves"]);
  return {
    hydrostatics: () => [asHull(say("form_use.hydrostatics"), "table", "hydrostatics", keptWithTables)],
    offsets: () => [asHull(say("form_use.offsets"), "offsets", "table", () => ["fair"])],
    cross_curves: asCrossCurves,
    tank: () => asSpaces("tank", fileName, ["density", "use"]),
    hold: () => asSpaces("hold", fileName, ["max_mass"]),
    frames: () => [use(say("form_use.frames"), vessel.at("frames"))],
    weights: () => [asDistribution()],
    bonjean: () => (hull.at("type").value === "table" ? [use(say("form_use.bonjean"), hull.at("bonjean"))] : []),
    strength: () => [
      use(say("form_use.sea"), vessel.at("strength").at("sea")),
      use(say("form_use.harbour"), vessel.at("strength").at("harbour")),
    ],
    kg_limit: () => [use(say("form_use.kg_limit"), vessel.at("kg_limit"))],
    angles: () => [
      use(say("form_use.flooding_angle"), vessel.at("flooding_angle")),
      use(say("form_use.deck_edge_angle"), vessel.at("deck_edge_angle")),
    ],
  }[kind]();
}
