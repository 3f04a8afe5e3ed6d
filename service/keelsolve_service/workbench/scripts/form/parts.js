// Draws any part of a problem from its schema.

import { button, element, options } from "../dom.js";
import { isObject } from "../json.js";
import { say } from "../language.js";
import { defaultOf, isScalar, isTable, memberSchema, shapeFor, shapesOf, tagOf } from "../schema.js";
import { askForTable } from "../table-reader.js";
import { idGroups, quantityGroups, quantityUnit, quantityWords } from "./choices.js";
import { fitsOneLine, jsonField, keyField, labelled, lineField, meshField, scalarField } from "./fields.js";
import { adder, group, menu, removeTool, tool } from "./frames.js";
import { STAGED, isOffered, isUsual, keysInOrder } from "./order.js";
import { idField, keyPicker, termField, ticksField, withInserter } from "./pickers.js";
import { focusAt, rearrange, redraw, revealed } from "./places.js";
import { fleetNotes, vesselChoice } from "./vessel.js";
import { addOf, capitalised, choiceOf, hintOf, itemOf, labelOf, moreOf, unitOf } from "./wording.js";

// The keys whose values, or whose own keys, are ids; and of what.
const IDS = {
  "Fill.tank": "tanks", "Transfer.from": "tanks", "Transfer.to": "tanks", "Route.from": "tanks", "Route.to": "tanks",
  "Ballast.tanks": "tanks", "State.tanks": "tanks", "Stow.hold": "holds", "Discharge.hold": "holds",
  "State.holds": "holds", "State.marks": "marks", "Flood.space": "spaces", "Opening.to": "spaces",
  "Land.name": "lifts", "DamageOptions.cases": "damage_cases",
};
const TARGETS = ["targets", "during"];
const EXPRESSIONS = ["constraints", "find"];
const TABLE_KINDS = {
  hydrostatics: "hydrostatics", cross_curves: "cross_curves", flooding_angle: "angles", deck_edge_angle: "angles",
  frames: "frames", distribution: "weights", bonjean: "bonjean", sea: "strength", harbour: "strength",
  kg_limit: "kg_limit",
};

// The keys that a hull or a change had under its earlier types, for when it is changed back.
const setAside = new WeakMap();

/** One element for the value in `slot`. `about` is as for a field, with `tools` for a group's head,
 * and `ids` where it names the vessel's own tanks or the like. */
export function part(slot, schema, about) {
  const shapes = shapesOf(schema);
  const shape = slot.value === undefined ? shapes[0] : shapeFor(slot.value, shapes);
  if (!shape) return jsonField(slot, about);
  if (slot.pointer === "/vessel") {
    const own = shapes.find((each) => each.properties);
    const head = [element("h2", {}, about.label), vesselChoice(slot)];
    return group(slot, { ...about, head }, fleetNotes(slot), typeof slot.value === "string" ? [] : members(slot, own));
  }
  if (slot.parent.pointer === "/objective") return termField(slot, about);
  if (shapes.every(isScalar)) return about.ids ? idField(slot, about.ids, about) : scalarField(slot, shapes, about);
  if (shapes.some(isScalar)) return group(slot, about, valueOrMore(slot, shapes, { ...about, label: say("form.value") }));
  if (tagOf(shape)) return tagged(slot, shapes, about);
  if (shape.title === "Criteria") return group(slot, about, criteria(slot, shape));
  if (shape.properties) return group(slot, about, members(slot, shape));
  if (shape.type === "object") return group(slot, about, entries(slot, shape, about.ids));
  if (shapesOf(shape.items).every((item) => item.properties)) return group(slot, about, items(slot, shape));
  return listField(slot, shape, about);
}

function listField(slot, shape, about) {
  if (about.ids && (slot.value ?? []).every((id) => typeof id === "string")) return ticksField(slot, about.ids, about);
  if (!fitsOneLine(slot.value, shape)) return jsonField(slot, about);
  const field = lineField(slot, shape, about);
  return EXPRESSIONS.includes(slot.key) ? withInserter(field) : field;
}

export function member(slot, shape, key) {
  const schema = shape.properties[key];
  const label = labelOf(key, shape);
  const isKept = isUsual(shape, key, slot.value ?? {});
  const isCollection = shapesOf(schema).every((each) => !each.properties);
  const at = slot.at(key, !shape.required?.includes(key) && (isKept || isCollection) && key !== "hull");
  const tools = isKept ? [] : [removeTool(at, label, () => revealed.delete(at.pointer))];
  const unit = shape.title === "Bounds" ? quantityUnit(slot.key) : unitOf(key);
  const ids = IDS[`${shape.title}.${key}`];
  const about = { label, hint: hintOf(key, shape), usual: defaultOf(schema), unit, ids, tools };
  return shape.title === "MeshHull" && key === "stl" ? meshField(at, about) : part(at, schema, about);
}

/** An object's fields, then its groups, then a menu of the keys that are left. The problem's own are not sorted. */
export function members(slot, shape) {
  const value = slot.value ?? {};
  const keys = keysInOrder(shape).filter((key) => !(isTable(shape) && ["columns", "rows"].includes(key)));
  const isShown = (key) =>
    slot.at(key).value !== undefined || revealed.has(slot.at(key).pointer) || isUsual(shape, key, value);
  const strangers = Object.keys(value).filter((key) => !memberSchema(shape, key));
  const shown = [
    ...keys.filter(isShown).map((key) => member(slot, shape, key)),
    ...strangers.map((key) => jsonField(slot.at(key), { label: key })),
  ];
  const offered = keys.filter((key) => !isShown(key) && isOffered(key));
  const choices = offered.map((key) => [labelOf(key, shape), () => reveal(slot, key)]);
  return [
    isTable(shape) && tableSummary(slot),
    ...(slot.pointer ? shown.toSorted((one, other) => one.matches(".group") - other.matches(".group")) : shown),
    offered.length > 0 && menu(moreOf(shape), choices, slot.pointer === ""),
  ];
}

function reveal(slot, key) {
  if (key === "stages") return rearrange(() => beginStages(slot), slot.at(key));
  revealed.add(slot.at(key).pointer);
  redraw();
  focusAt(slot.at(key).pointer);
}

/** Stages stand in place of the problem's own changes, targets and criteria, so those become the first. */
function beginStages(problem) {
  const given = STAGED.map((key) => problem.at(key)).filter((slot) => slot.value !== undefined);
  problem.at("stages").set([Object.fromEntries(given.map((slot) => [slot.key, slot.value]))]);
  for (const slot of given) slot.remove();
}

function tableSummary(slot) {
  const { columns, rows, csv } = slot.value ?? {};
  const owners = { hull: "offsets", holds: "hold", tanks: "tank" };
  const kind = TABLE_KINDS[slot.key] ?? owners[slot.pointer.split("/")[2]];
  const isInline = Array.isArray(columns) && Array.isArray(rows);
  const size = isInline && say("form.table_size", { count: rows.length, columns: columns.join(", ") });
  const summary = size || (csv ? "" : say("form.no_table"));
  const read = button(say("form.read_file"), () => askForTable(kind, slot.pointer));
  return element("div", { class: "whole source" }, element("p", {}, summary), read);
}

/** A hull or a change: its `type` says which keys it has. No hull at all is one of particulars with none given. */
function tagged(slot, shapes, about) {
  const shape = shapeFor(slot.value, shapes) ?? shapes[0];
  slot.seed = { type: tagOf(shape) };
  const label = say("form.type_of", { name: about.label.toLowerCase() });
  const types = options(shapes.map((each) => [tagOf(each), choiceOf(tagOf(each))]), tagOf(shape));
  const select = element("select", { class: "type", "aria-label": label }, types);
  select.addEventListener("change", () => {
    const chosen = shapes.find((each) => tagOf(each) === select.value);
    rearrange(() => retype(slot, chosen), slot, ".type");
  });
  const head = [element("h3", {}, about.label), select];
  return group(slot, { ...about, head }, members(slot, shape));
}

function retype(slot, shape) {
  const all = { ...setAside.get(slot.value), ...slot.value, type: tagOf(shape) };
  const fits = ([key, value]) => shapeFor(value, shapesOf(memberSchema(shape, key)));
  slot.set(Object.fromEntries(Object.entries(all).filter(fits)));
  setAside.set(slot.value, Object.fromEntries(Object.entries(all).filter((entry) => !fits(entry))));
}

/** A target, a tank's contents or an angle: one value, or an object that says more. */
function valueOrMore(slot, shapes, about) {
  const fuller = shapes.find((each) => each.properties);
  const isFuller = isObject(slot.value);
  const isTarget = fuller.title === "Bounds";
  const isFixed = isTarget && slot.value === "fixed";
  const ways = [["value", say("form.a_value")], ["fuller", choiceOf(fuller.title)]];
  if (isTarget) ways.push(["fixed", say("form.unchanged")]);
  const way = isFuller ? "fuller" : isFixed ? "fixed" : "value";
  const select = element("select", { class: "given" }, options(ways, way));
  select.addEventListener("change", () => {
    const [first] = keysInOrder(fuller);
    const old = isFixed || isTable(fuller) ? "" : isFuller ? (slot.value[first] ?? slot.value.max) : slot.value;
    const values = { value: old ?? "", fuller: (old ?? "") === "" ? {} : { [first]: old }, fixed: "fixed" };
    rearrange(() => slot.set(values[select.value]), slot, ".given");
  });
  const given = labelled({ label: say("form.given_as") }, select, "way");
  if (isFixed) return [given];
  return [given, ...(isFuller ? members(slot, fuller) : [scalarField(slot, shapes.filter(isScalar), about)])];
}

function criteria(slot, shape) {
  const sets = Object.entries(shape.properties).flatMap(([key, schema]) => {
    const set = slot.at(key);
    const [settings] = shapesOf(schema);
    if (set.value !== undefined && !isObject(set.value)) return [jsonField(set, { label: key })];
    const box = element("input", { type: "checkbox", "aria-description": hintOf(key, shape) });
    box.checked = Boolean(set.value);
    box.addEventListener("change", () => rearrange(() => (box.checked ? set.set({}) : set.remove()), set));
    const head = element("label", {}, box, labelOf(key, shape));
    return [group(set, { label: labelOf(key, shape), kind: "check", head }, set.value ? members(set, settings) : [])];
  });
  const strangers = Object.keys(slot.value ?? {}).filter((key) => !memberSchema(shape, key));
  return [...sets, ...strangers.map((key) => jsonField(slot.at(key), { label: key }))];
}

function items(slot, shape) {
  const list = slot.value ?? [];
  const shapes = shapesOf(shape.items);
  const noun = itemOf(slot.key);
  const shown = list.map((_, index) => {
    const name = `${noun} ${index + 1}`;
    const mover = (sign, way, to) => {
      const swap = () => ([list[index], list[to]] = [list[to], list[index]]);
      const move = () => rearrange(swap, slot.at(to), `:scope > .head [data-way=${way}]`);
      return to in list && tool(sign, say(`form.move_${way}`, { name }), move, { "data-way": way });
    };
    const tools = [mover("↑", "up", index - 1), mover("↓", "down", index + 1), removeTool(slot.at(index), name)];
    return part(slot.at(index), shape.items, { label: capitalised(name), kind: "item", tools, isEntry: true });
  });
  const add = (item) => () => rearrange(() => slot.set([...list, item]), slot.at(list.length), ".body :is(input, select)");
  const types = shapes.filter(tagOf).map((each) => [choiceOf(tagOf(each)), add({ type: tagOf(each) })]);
  return [...shown, types.length ? menu(addOf(noun), types) : adder(addOf(noun), add({}))];
}

function entryBody(slot, shapes) {
  const shape = shapeFor(slot.value, shapes);
  const unit = TARGETS.includes(slot.parent.key) ? quantityUnit(slot.key) : unitOf(slot.parent.key);
  const about = { label: say("form.value"), hint: hintOf(slot.parent.key), unit, isEntry: true };
  if (!shape) return [jsonField(slot, about)];
  if (shapes.every(isScalar)) return [scalarField(slot, shapes, about)];
  const flooded = { ...about, label: say("form.spaces_flooded"), ids: "spaces" };
  if (shape.type === "array") return [listField(slot, shape, flooded)];
  return shapes.some(isScalar) ? valueOrMore(slot, shapes, about) : members(slot, shape);
}

function entry(slot, shapes, ids) {
  const noun = itemOf(slot.parent.key);
  const isTarget = TARGETS.includes(slot.parent.key);
  const nameNow = () => `${noun} ${isTarget ? quantityWords(slot.key) : slot.key}`.trim();
  const keyHint = element("code", { class: "key-hint", "aria-hidden": "true" });
  let key;
  if (slot.parent.key === "unknowns") key = element("p", { class: "unknown" }, slot.key);
  else if (isTarget) key = keyPicker(slot, quantityGroups, { label: say("form_pick.quantity") }, follow);
  else if (ids) key = keyPicker(slot, () => idGroups(ids), { label: capitalised(noun) }, follow);
  else key = keyField(slot, { label: capitalised(noun) }, follow);
  if (isTarget) key.append(keyHint);
  const made = group(slot, { kind: "item entry", head: [] }, key);

  /** All but the control of its key, which keeps the focus. */
  function follow() {
    made.ariaLabel = capitalised(nameNow());
    made.querySelector(".tools").replaceChildren(removeTool(slot, nameNow()));
    while (key.nextSibling) key.nextSibling.remove();
    key.after(...entryBody(slot, shapes).filter(Boolean));
    keyHint.textContent = slot.key;
    if (isTarget && slot.key) key.querySelector("select").ariaDescription = say("form_pick.key", { key: slot.key });
  }
  follow();
  return made;
}

function entries(slot, shape, ids) {
  const shapes = shapesOf(shape.additionalProperties);
  const keys = Object.keys(slot.value ?? {});
  const shown = keys.map((key) => entry(slot.at(key), shapes, ids));
  if (slot.key === "unknowns") return keys.length ? shown : [element("p", { class: "note" }, say("form.no_unknowns"))];
  function add() {
    const fresh = slot.at("");
    const isObjectOnly = TARGETS.includes(slot.key) || !shapes.some(isScalar);
    const blank = shapes[0].type === "array" ? [] : isObjectOnly ? {} : "";
    rearrange(() => fresh.set(fresh.value ?? blank), fresh);
  }
  return [...shown, adder(addOf(itemOf(slot.key)), add)];
}
