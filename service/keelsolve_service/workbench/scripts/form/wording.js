// What the form calls each key, and which keys it shows before they are asked for.
// A key that is not here still gets a field, named after itself.

const LABELS = {
  lpp: "LPP", lwl: "LWL", gml: "GML", km: "KM", kb: "KB", bm: "BM", kg: "KG", gm: "GM", cb: "Block coefficient",
  tpc: "TPC", mtc: "MTC", lcf: "LCF", lcb: "LCB", lcg: "LCG", tcg: "TCG", vcg: "VCG", fsm: "FSM",
  draft_ap: "Draft at AP", draft_fp: "Draft at FP", dx: "Along", dy: "Across", dz: "Up",
  x_origin: "x from", x_positive: "x positive", y_positive: "y positive", trim_positive: "Trim positive by",
  min: "At least", max: "At most", within: "Within ±", integer: "Whole number",
  maximize: "Maximise", minimize: "Minimise", during: "Targets after every step", marks: "Draft marks",
  imo_general: "IMO general", imo_weather: "IMO weather", imo_pontoon: "IMO pontoon",
  imo_passenger: "IMO passenger", imo_timber: "IMO timber", imo_fishing: "IMO fishing", imo_supply: "IMO supply",
  uscg_weather: "USCG weather", uscg_barge: "USCG barge", speed: "Service speed", is_code: "By the IS Code",
  heeling: "Heeling moment", curve: "Whole GZ curve", assumed_kg: "Assumed KG", report: "Report options",
  csv: "CSV text", stl: "Mesh", map: "Column names", cos: "cos", cos2: "cos²", ap: "AP", fp: "FP",
  gm_by: "GM by", roll_gyradius: "Radius of gyration in roll", inclining: "Inclining test",
  survey: "Draft survey", final_survey: "Final draft survey", plimsoll: "Load line above the water", Sides: "Both sides",
  fwa: "FWA", wna: "Winter North Atlantic", kg_limit: "Limiting KG or GM",
  marpol_damage: "MARPOL damage stability", load_line_damage: "Load Line damage stability", cases: "Damage cases",
  fwd_end: "Forward end",
  en: "English", id: "Bahasa Indonesia", Bounds: "Limits", Contents: "In detail", TableSource: "A table",
};
const LABELS_WITHIN = {
  "Fill.to": "New contents", "Land.name": "Name of the lift", "Lift.from": "Where it lay",
  "Opening.to": "Leads to the space", "Flood.space": "Compartment, hold or tank",
  "ParticularsHull.after": "After the changes",
  "Ballast.criteria": "Criteria after every step", "Ballast.throughout": "Hold within each step too",
};

const UNITS = {
  m: `lpp lwl breadth depth km kb bm gml kg gm lcf lcb lcg tcg vcg draft draft_ap draft_fp trim dx dy dz x y z length
    height bottom sounding lever assumed_kg marks summer winter tropical wna fwa roll_gyradius pendulums deflections
    keel_plate aft midship forward port starboard aft_end fwd_end port_side starboard_side top`,
  t: "displacement mass max_mass capacity tanks to",
  "m³": "volume",
  "m³/t": "stowage_factor",
  "t·m": "fsm moment heeling_moment crowding_moment",
  knots: "speed",
  "t/m³": "density water_density",
  "°": "list flooding_angle deck_edge_angle",
  "m²": "area waterplane_area bilge_keel_area",
  "m⁴": "inertia waterplane_inertia grain_moment",
  "t/cm": "tpc",
  "t·m/cm": "mtc",
  "t/h": "pump_rate",
  Pa: "pressure",
  s: "time_limit",
};

// In the order shown. Keys after a bar wait until they are given or asked for.
const KEYS = {
  Problem: "name vessel state changes targets criteria unknowns objective |",
  Vessel: "hull |",
  ParticularsHull: "km | kb bm",
  TableHull: "hydrostatics |",
  OffsetsHull: "| table",
  MeshHull: "stl scale |",
  State: "displacement kg list trim | draft",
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
  Stow: "name hold mass stowage_factor |",
  Ground: "name mass lcg tcg gm_by |",
  Flood: "name space |",
  LaterParticulars: "km |",
  Unknown: "min max |",
  Stage: "name changes targets |",
  CrossCurvesSource: "assumed_kg |",
  TableSource: "|",
};
export const STAGED = ["changes", "targets", "criteria", "constraints"];
const PROBLEM_ORDER = "name vessel state changes targets criteria constraints stages unknowns objective".split(" ");

// Where several menus of more keys follow one another, each says whose they are.
const MORE = {
  Vessel: "More of the vessel", Stage: "More of the stage", TableHull: "More of the hull",
  TableSource: "More of the table", CrossCurvesSource: "More of the table",
};

const ITEMS = {
  changes: "change", stages: "stage", weights: "weight", routes: "route", tanks: "tank", targets: "target",
  holds: "hold", compartments: "compartment", damage_cases: "damage case", cases: "case",
  during: "target", openings: "opening", marks: "mark", parameters: "parameter", unknowns: "unknown", map: "column",
  constraints: "constraint", find: "expression",
  points: "point", readings: "reading", pendulums: "pendulum", deflections: "deflection",
};

const words = (text) => text.match(/\w+/g) ?? [];
const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : undefined);

export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const labelOf = (key, shape) =>
  own(LABELS_WITHIN, `${shape?.title}.${key}`) ?? own(LABELS, key) ?? capitalised(key.replaceAll("_", " "));
export const unitOf = (key) => Object.keys(UNITS).find((unit) => words(UNITS[unit]).includes(key));
export const moreOf = (shape) => MORE[shape.title] ?? "More";
export const itemOf = (key) => own(ITEMS, key) ?? "item";

export function keysInOrder(shape) {
  const first = shape.title === "Problem" ? PROBLEM_ORDER : words(KEYS[shape.title] ?? "");
  return [...new Set([...first, ...Object.keys(shape.properties)])].filter((key) => key !== "type");
}

export function isUsual(shape, key, value) {
  if (shape.title === "Problem" && value.stages && STAGED.includes(key)) return false;
  const listed = KEYS[shape.title];
  return !listed || shape.required?.includes(key) || words(listed.split("|")[0]).includes(key);
}
