// Where in the problem a table of each kind can go.

import { draft } from "./draft.js";
import { isObject } from "./json.js";

const vessel = draft.root.at("vessel");
const hull = vessel.at("hull");

const only = (object, keys) => Object.fromEntries(Object.entries(object ?? {}).filter(([key]) => keys.includes(key)));

/** `label` says all that will happen; `slot` is where the table will then be. */
const use = (label, slot, prepare = () => {}) => ({
  label: typeof vessel.value === "string" ? `${label}, of a new vessel in place of ${vessel.value}` : label,
  slot,
  apply(table) {
    prepare(table);
    slot.set(table);
  },
});

function asHull(label, type, key, keysKept) {
  const old = hull.at("type").value;
  const replacing = old && old !== type ? `, in place of the ${old} hull` : "";
  return use(label + replacing, hull.at(key), () => hull.set({ type, ...only(hull.value, keysKept(old)) }));
}

function asCrossCurves() {
  const type = hull.at("type").value ?? "particulars";
  if (!["particulars", "table"].includes(type)) return [];
  return [use("The hull's cross curves", hull.at("cross_curves"), () => hull.at("type").set(type))];
}

function asTanks(fileName) {
  const tanks = vessel.at("tanks");
  const ids = isObject(tanks.value) ? Object.keys(tanks.value) : [];
  let fresh = fileName.replace(/\.[^.]*$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "_") || "tank";
  while (ids.includes(fresh)) fresh += "_2";
  return [fresh, ...ids].map((id) => {
    const tank = tanks.at(id);
    return use(id === fresh ? `A new tank, ${id}` : `Tank ${id}`, tank.at("table"), ({ columns }) => {
      const untabled = ["lcg", "tcg", "vcg"].filter((key) => !columns.some((column) => column.startsWith(key)));
      tank.set(only(tank.value, ["name", "density", ...untabled]));
    });
  });
}

export function usesOf(kind, fileName) {
  const keptWithTables = (old) => (old === "table" ? ["cross_curves", "density"] : ["cross_curves"]);
  return {
    hydrostatics: () => [asHull("The hydrostatics", "table", "hydrostatics", keptWithTables)],
    offsets: () => [asHull("The offsets", "offsets", "table", () => ["fair"])],
    cross_curves: asCrossCurves,
    tank: () => asTanks(fileName),
    angles: () => [
      use("The flooding angle", vessel.at("flooding_angle")),
      use("The deck edge angle", vessel.at("deck_edge_angle")),
    ],
  }[kind]();
}
