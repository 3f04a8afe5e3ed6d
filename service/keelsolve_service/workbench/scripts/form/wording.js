// What the form calls each key and choice, and the unit that it shows beside a number.
// A key that has no words still gets a field, named after itself.

import { canSay, say } from "../language.js";

const UNITS = {
  m: `lpp lwl breadth depth km kb bm gml kg gm lcf lcb lcg tcg vcg draft draft_ap draft_fp trim dx dy dz x y z length
    height bottom sounding ullage lever assumed_kg marks summer winter tropical wna fwa roll_gyradius pendulums
    deflections keel_plate aft midship forward port starboard aft_end fwd_end port_side starboard_side top kg_fluid fsc
    gm_solid draft_midship draft_max freeboard dwa gz gz_max hogging_at sagging_at shear_at points sag quarter_mean`,
  t: `displacement mass max_mass capacity tanks to deadweight upthrust flood_water shear table_displacement
    first_trim_correction second_trim_correction density_correction`,
  "m³": "volume",
  "m³/t": "stowage_factor",
  "t·m": "fsm moment heeling_moment crowding_moment righting_moment hogging sagging bending",
  knots: "speed",
  "t/m³": "density water_density",
  "°": "list loll heel flooding_angle deck_edge_angle gz_max_angle vanishing_angle range contraflexure_angle",
  "%": "percent shear_percent bending_percent",
  "m²": "area waterplane_area bilge_keel_area",
  "m⁴": "inertia waterplane_inertia grain_moment",
  "t/cm": "tpc",
  "t·m/cm": "mtc",
  per_hour: "pump_rate",
  Pa: "pressure",
  s: "time_limit roll_period",
};
const UNIT_OF = new Map(Object.entries(UNITS).flatMap(([unit, keys]) => keys.split(/\s+/).map((key) => [key, unit])));

// Where several menus of more keys follow one another, each says whose they are.
const MORE = {
  Vessel: "more_vessel", Stage: "more_stage", TableHull: "more_hull", ParticularsHull: "more_hull",
  TableSource: "more_table", CrossCurvesSource: "more_table",
};

function firstSaid(...keys) {
  const key = keys.find(canSay);
  return key && say(key);
}

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

// Each of these three is undefined where the catalogue has no words.
export const fieldWords = (key, shape) =>
  firstSaid(`form_field.${shape?.title}.${key}`, `form_field.${key}`, `label.${key}`);
export const itemWords = (key) => firstSaid(`form_item.${key}`);
export function choiceWords(word) {
  const reported = firstSaid(`choice.${word}`);
  return firstSaid(`form_choice.${word}`) ?? (reported && capitalised(reported));
}

const spelt = (key) => capitalised(key.replaceAll("_", " "));

export const labelOf = (key, shape) => fieldWords(key, shape) ?? spelt(key);
export const choiceOf = (word) => choiceWords(word) ?? spelt(word);
export const itemOf = (key) => itemWords(key) ?? labelOf(key);
export const hintOf = (key, shape) => firstSaid(`form_hint.${shape?.title}.${key}`, `form_hint.${key}`);
export const moreOf = (shape) => say(`form.${MORE[shape.title] ?? "more"}`);
export const addOf = (item) => say(/^[aeiou]/.test(item) ? "form.add_an" : "form.add_a", { item });
export const unitOf = (key) => firstSaid(`form_choice.${UNIT_OF.get(key)}`) ?? UNIT_OF.get(key);
