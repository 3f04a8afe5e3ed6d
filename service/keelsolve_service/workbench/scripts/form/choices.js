// What can be picked: the vessel's own tanks, holds, spaces, marks and points, and the quantities of a condition.
// A choice is a pair of its key and its words, and a group of them a pair of its title and its choices.

import { draft } from "../draft.js";
import { filedNow, listed } from "../fleet.js";
import { isObject } from "../json.js";
import { canSay, say } from "../language.js";
import { schemaNamed } from "../schema.js";
import { changesOf } from "./needs.js";
import { capitalised, labelOf, unitOf } from "./wording.js";

const USUAL = ["gm", "kg", "list", "trim", "draft", "draft_ap", "draft_fp", "displacement"];
const OF_SURVEY = `displacement draft_ap draft_midship draft_fp quarter_mean sag table_displacement
  first_trim_correction second_trim_correction density_correction`.split(/\s+/);
const PLAIN_ID = /^[\p{L}\p{N}_]+(\.[\p{L}\p{N}_]+)*$/u;

/** `kind` is a key of a vessel, such as "tanks". */
function owned(kind) {
  const { vessel } = draft.problem;
  const members = (typeof vessel === "string" ? filedNow(vessel) : vessel)?.[kind];
  const ids = isObject(members) ? Object.keys(members) : (listed(vessel)?.[kind] ?? []);
  return ids.filter(Boolean).map((id) => [id, members?.[id]?.name ? `${members[id].name} (${id})` : id]);
}

function lifts() {
  const names = changesOf(draft.problem).flatMap(({ type, name }) => (type === "lift" && name ? [name] : []));
  return [...new Set(names)].map((name) => [name, name]);
}

/** `kind` may also be "spaces" or "lifts". */
export function idGroups(kind) {
  if (kind === "spaces") return ["compartments", "holds", "tanks"].map((each) => [labelOf(each), owned(each)]);
  return [["", kind === "lifts" ? lifts() : owned(kind)]];
}

const noun = (key, values) => capitalised(say(key, values));
const asKey = (id) => id;
const asInExpression = (id) => (PLAIN_ID.test(id) ? id : id.includes("'") ? `"${id}"` : `'${id}'`);

export function quantityGroups(spell = asKey) {
  const { report, state, final_survey, stages } = draft.problem;
  const numbers = Object.entries(schemaNamed("Condition").properties).filter(([, { type }]) => type === "number");
  const named = (key) => [key, canSay(`noun.${key}`) ? noun(`noun.${key}`) : labelOf(key)];
  const others = numbers.map(([key]) => key).filter((key) => !USUAL.includes(key)).map(named);
  const ofEach = (kind, item, fields) =>
    owned(kind).flatMap(([id, name]) => {
      const key = `${kind}.${spell(id)}`;
      if (!fields) return [[key, noun(`noun.${item}`, { [item]: name })]];
      return fields.map((field) => [`${key}.${field}`, noun(`noun.${item}_${field}`, { [item]: name })]);
    });
  const atAngles = (Array.isArray(report?.heel_angles) ? report.heel_angles : []).flatMap((angle, place) =>
    ["gz", "righting_moment"].map((field) => [`gz.${place}.${field}`, noun(`noun.${field}_at`, { angle })]),
  );
  const isSurveyed = state?.survey || final_survey || [stages].flat().some((stage) => stage?.final_survey);
  return [
    [say("form_pick.usual"), USUAL.map(named)],
    [labelOf("marks"), ofEach("marks", "mark")],
    [labelOf("points"), ofEach("points", "point")],
    [say("form_pick.gz"), atAngles],
    [labelOf("survey"), isSurveyed ? OF_SURVEY.map((key) => [`survey.${key}`, noun(`survey.noun_${key}`)]) : []],
    [say("form_pick.other"), others.sort(([, one], [, other]) => one.localeCompare(other))],
    [labelOf("tanks"), ofEach("tanks", "tank", ["mass", "percent", "fsm"])],
    [labelOf("holds"), ofEach("holds", "hold", ["mass", "percent"])],
  ];
}

/** What an expression may name. */
export function termGroups() {
  const unknowns = Object.keys(draft.root.at("unknowns").value ?? {}).map((name) => [name, name]);
  return [[labelOf("unknowns"), unknowns], ...quantityGroups(asInExpression)];
}

export const choicesIn = (groups) => groups.flatMap(([, choices]) => choices);
export const quantityWords = (key) => choicesIn(quantityGroups()).find(([each]) => each === key)?.[1] ?? key;

export function quantityUnit(key) {
  const parts = key.split(".");
  return unitOf(["marks", "points"].includes(parts[0]) ? parts[0] : parts.at(-1));
}
