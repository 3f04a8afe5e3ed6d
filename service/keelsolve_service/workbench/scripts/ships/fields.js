// Her particulars, her axes and whatever else the draft asks for, as labelled fields.

import { element, freshId, options } from "../dom.js";
import { isObject } from "../json.js";
import { say } from "../language.js";
import { Mistyped, valueAt } from "./work.js";

const UNITS = {
  lpp: "m",
  breadth: "m",
  depth: "m",
  "hull.scale": "m",
  "hull.cross_curves.assumed_kg": "m",
  "hull.density": "t/m³",
  "lightship.mass": "t",
  "lightship.lcg": "m",
  "lightship.vcg": "m",
  "lightship.tcg": "m",
  "load_line.summer": "m",
  flooding_angle: "°",
  bilge_keel_area: "m²",
  "windage.area": "m²",
  "windage.height": "m",
  "windage.draft": "m",
};
const UNITS_OF_SPACES = { capacity: "t", inertia: "m⁴" };
// The first of each is the one that holds if none is stated.
const AXES = {
  "axes.x_origin": ["midship", "ap", "fp"],
  "axes.x_positive": ["forward", "aft"],
  "axes.y_positive": ["port", "starboard"],
  "axes.trim_positive": ["stern", "head"],
};
const LIGHTSHIP = ["lightship.mass", "lightship.lcg", "lightship.vcg", "lightship.tcg"];
const COLUMNS = "hull.hydrostatics.map";
const WINDAGE = ["windage.area", "windage.height", "windage.draft"];

export const hasField = (key) =>
  Object.hasOwn(UNITS, key) || Object.hasOwn(AXES, key) || ["windage", COLUMNS].includes(key);
export const labelOf = (key) => say(`ships_field.${key.replaceAll(".", "_")}`);

/** A control under its label, with notes that are read out as its description. */
export function field(label, control, ...notes) {
  const told = notes.filter(Boolean).join(" ");
  const note = told && element("p", { class: "hint", id: freshId() }, told);
  control.id = freshId();
  if (note) control.setAttribute("aria-describedby", note.id);
  const needed =
    control.required && element("strong", { class: "ships-needed", "aria-hidden": "true" }, ` ${say("ships.needed")}`);
  return element(
    "div",
    { class: "ships-field" },
    element("div", {}, element("label", { for: control.id }, label), needed),
    control,
    note,
  );
}

export const group = (title, note, ...fields) =>
  element(
    "fieldset",
    {},
    element("legend", {}, title),
    note && element("p", { class: "hint" }, note),
    element("div", { class: "ships-fields" }, ...fields),
  );

export const textInput = (key, value, onType, attributes = {}) =>
  element("input", {
    type: "text",
    autocomplete: "off",
    spellcheck: "false",
    "data-key": key,
    value,
    oninput: ({ target }) => onType(target.value),
    ...attributes,
  });

export const basisOf = (settled) => settled && say(`ships.${settled.basis}`, { why: settled.why });

export const hintOf = (wanted) => wanted?.hint && say("ships.hint", wanted);

const ofKey = (list, key) => list.find((one) => one.key === key);

function numberField(work, key, label = `${labelOf(key)} (${UNITS[key]})`, required = false) {
  const { vessel, to_state, settled } = work.draft;
  const wanted = ofKey(to_state, key);
  // A table may stand where a number could.
  if (isObject(valueAt(vessel, key)) || wanted?.choices.length) return undefined;
  const input = textInput(key, work.text(key), (text) => work.type(key, text), {
    required: required || wanted?.urgent,
  });
  return field(label, input, wanted?.why, hintOf(wanted), basisOf(ofKey(settled, key)));
}

function axisField(work, key) {
  const [wanted, settled] = [ofKey(work.draft.to_state, key), ofKey(work.draft.settled, key)];
  const chosen = work.text(key) || (wanted?.urgent ? "" : AXES[key][0]);
  const choices = AXES[key].map((word) => [word, say(`ships_axis.${word}`)]);
  const select = element(
    "select",
    { "data-key": key, required: wanted?.urgent, onchange: () => work.type(key, select.value) },
    options(wanted?.urgent ? [["", say("ships.choose")], ...choices] : choices, chosen),
  );
  const isDoubted = valueAt(work.draft.vessel, key) !== undefined;
  const why = wanted && (isDoubted ? wanted.why : say(wanted.urgent ? "ships.axis_unsettled" : "ships.axis_free"));
  return field(labelOf(key), select, why, hintOf(wanted), basisOf(settled));
}

export function particulars(work) {
  const { vessel, to_state } = work.draft;
  const numbers = (...keys) => keys.filter(Boolean).map((key) => numberField(work, key));
  const ifAsked = (key) => (ofKey(to_state, key) || work.typed.has(key) || valueAt(vessel, key) !== undefined) && key;
  const ofHull = [
    vessel.hull?.type === "mesh" && "hull.scale",
    ifAsked("hull.density"),
    ifAsked("hull.cross_curves.assumed_kg"),
  ];
  return [
    group(say("ships.particulars"), "", numbers("lpp", "breadth", "depth", ...ofHull)),
    group(
      say("ships.axes"),
      say("ships.axes_note"),
      Object.keys(AXES).map((key) => axisField(work, key)),
    ),
    group(say("label.lightship"), say("ships.lightship_note"), numbers(...LIGHTSHIP)),
  ];
}

/** Where her hydrostatics lack a column, and have some whose headers were not understood. */
export function columns(work) {
  const { to_state, placed, source } = work.draft;
  const table = !source && ofKey(placed, "hull.hydrostatics");
  if (!table) return undefined;
  const isLacking = (name) => ofKey(to_state, COLUMNS) && !table.columns.includes(name);
  const names = ["displacement", "km", "lcb", "lcf", "mtc"].filter(
    (name) => isLacking(name) || work.typed.has(`${COLUMNS}.${name}`),
  );
  const fields = names.map((name) => {
    const key = `${COLUMNS}.${name}`;
    const headers = [...new Set([work.text(key), ...table.ignored])].filter(Boolean).map((header) => [header, header]);
    const onchange = ({ target }) => work.type(key, target.value);
    const select = element(
      "select",
      { "data-key": key, onchange },
      options([["", say("ships.no_column")], ...headers], work.text(key)),
    );
    return field(say("ships.column_of", { what: say(`label.${name}`) }), select);
  });
  return fields.length > 0 && group(say("ships.columns"), say("ships.columns_note", table), fields);
}

export const forCriteria = (work) => [
  group(
    say("ships.limits"),
    "",
    ["load_line.summer", "flooding_angle"].map((key) => numberField(work, key)),
  ),
  group(
    say("label.windage"),
    say("ships.windage_note"),
    [...WINDAGE, "bilge_keel_area"].map((key) => numberField(work, key)),
  ),
];

/** What the tables of single tanks or holds lack. */
export function ofSpaces(work, wanted) {
  const [kind, , quantity] = wanted.key.split(".");
  const spaces = work.draft.vessel[kind] ?? {};
  const fields = wanted.ids
    .filter((id) => Object.hasOwn(spaces, id))
    .flatMap((id) =>
      (quantity === "aft_end" ? [quantity, "fwd_end"] : [quantity]).map((name) => {
        const label = `${spaces[id].name ?? id}: ${say(`label.${name}`)} (${UNITS_OF_SPACES[name] ?? "m"})`;
        return numberField(work, `${kind}.${id}.${name}`, label, wanted.urgent);
      }),
    );
  return (
    fields.length > 0 &&
    group(say(`ships_lacks.${kind}`, { what: say(`label.${quantity}`) }), say(`ships_lacks.${quantity}`), fields)
  );
}

/** Some values mean nothing without others. */
export function requireWhole(work) {
  const isGiven = (key) => work.text(key).trim() !== "";
  for (const [keys, needed] of [
    [LIGHTSHIP, LIGHTSHIP.slice(0, 1)],
    [WINDAGE, WINDAGE],
  ]) {
    const lacking = keys.some(isGiven) && needed.find((key) => !isGiven(key));
    if (lacking)
      throw new Mistyped(
        lacking,
        say("ships.goes_with", { needed: labelOf(lacking), given: labelOf(keys.find(isGiven)) }),
      );
  }
}
