// The order of the form's fields, and which of them it shows before they are asked for.

// Keys after a bar wait until they are given or asked for.
const KEYS = {
  Problem: "name vessel state changes targets criteria unknowns objective |",
  Vessel: "hull |",
  ParticularsHull: "km | tpc mtc lcf kb bm",
  TableHull: "hydrostatics |",
  OffsetsHull: "| table",
  MeshHull: "stl scale |",
  State: "displacement kg gm list draft draft_ap draft_fp trim |",
  Weight: "name mass lcg tcg vcg |",
  Load: "name mass lcg tcg vcg |",
  Discharge: "name mass lcg tcg vcg |",
  Shift: "name mass dx dy dz |",
  Lift: "name mass lcg tcg vcg |",
  Land: "name lcg tcg vcg |",
  Ballast: "source minimize pump_rate |",
  TankSource: "lcg tcg | capacity length breadth height bottom",
  HoldSource: "lcg max_mass | volume length breadth height bottom",
  SpaceSource: "aft_end fwd_end port_side starboard_side bottom top |",
  CompartmentSource: "space permeability |",
  HoldContents: "mass stowage_factor |",
  Stow: "name hold mass stowage_factor |",
  Ground: "name mass lcg tcg gm_by |",
  Flood: "name space |",
  LaterParticulars: "km |",
  Unknown: "min max |",
  Stage: "name changes targets |",
  Report: "heel_angles curve working units find strength_at |",
  CrossCurvesSource: "assumed_kg |",
  TableSource: "|",
};
const PROBLEM_ORDER = "name vessel state changes targets constraints stages unknowns objective criteria";
// A file cannot be named over HTTP, and the masthead sets the language.
const NEVER_OFFERED = ["file", "sheet", "language"];

export const STAGED = ["changes", "targets", "criteria", "constraints"];

const words = (text) => text.match(/\w+/g) ?? [];

export function keysInOrder(shape) {
  const first = words(shape.title === "Problem" ? PROBLEM_ORDER : (KEYS[shape.title] ?? ""));
  const keys = [...new Set([...first, ...Object.keys(shape.properties)])];
  return shape.title === "Opening" ? keys : keys.filter((key) => key !== "type");
}

export const isOffered = (key) => !NEVER_OFFERED.includes(key);

export function isUsual(shape, key, value) {
  if (!isOffered(key) || (shape.title === "Problem" && value.stages && STAGED.includes(key))) return false;
  const listed = KEYS[shape.title];
  return !listed || shape.required?.includes(key) || words(listed.split("|")[0]).includes(key);
}
