// Draws any part of a problem from its schema.

import { button, element, options } from "../dom.js";
import { isObject } from "../json.js";
import { isScalar, isTable, memberSchema, shapeFor, shapesOf, tagOf } from "../schema.js";
import { askForTable } from "../table-reader.js";
import { fitsOneLine, jsonField, keyField, labelled, lineField, meshField, scalarField } from "./fields.js";
import { adder, group, menu, removeTool, tool } from "./frames.js";
import { focusAt, rearrange, redraw, revealed } from "./places.js";
import { fleetNotes, vesselChoice } from "./vessel.js";
import { STAGED, capitalised, isUsual, itemOf, keysInOrder, labelOf, moreOf, unitOf } from "./wording.js";

const TANK_KEYS = ["Fill.tank", "Transfer.from", "Transfer.to", "Route.from", "Route.to"];
const OTHER_IDS = { hold: "hold-ids", "Flood.space": "space-ids" };
const ID_LISTS = { "/state/tanks": "tank-ids", "/state/holds": "hold-ids" };
const TABLE_KINDS = {
  hydrostatics: "hydrostatics", cross_curves: "cross_curves", flooding_angle: "angles", deck_edge_angle: "angles",
  frames: "frames", distribution: "weights", bonjean: "bonjean", sea: "strength", harbour: "strength",
  kg_limit: "kg_limit",
};
const NO_UNKNOWNS = "Type a name in place of any number, and it is declared here.";

// The keys that a hull or a change had under its earlier types, for when it is changed back.
const setAside = new WeakMap();

/** One element for the value in `slot`. `about` is as for a field, with `tools` for a group's head. */
export function part(slot, schema, about) {
  const shapes = shapesOf(schema);
  const shape = slot.value === undefined ? shapes[0] : shapeFor(slot.value, shapes);
  if (!shape) return jsonField(slot, about);
  if (slot.pointer === "/vessel") {
    const own = shapes.find((each) => each.properties);
    const head = [element("h2", {}, about.label), vesselChoice(slot)];
    return group(slot, { ...about, head }, fleetNotes(slot), typeof slot.value === "string" ? [] : members(slot, own));
  }
  if (shapes.every(isScalar)) return scalarField(slot, shapes, about);
  if (shapes.some(isScalar)) return group(slot, about, valueOrMore(slot, shapes, { ...about, label: "Value" }));
  if (tagOf(shape)) return tagged(slot, shapes, about);
  if (shape.title === "Criteria") return group(slot, about, criteria(slot, shape));
  if (shape.properties) return group(slot, about, members(slot, shape));
  if (shape.type === "object") return group(slot, about, entries(slot, shape));
  if (shapesOf(shape.items).every((item) => item.properties)) return group(slot, about, items(slot, shape));
  return listField(slot, shape, about);
}

function listField(slot, shape, about) {
  return fitsOneLine(slot.value, shape) ? lineField(slot, shape, about) : jsonField(slot, about);
}

export function member(slot, shape, key) {
  const schema = shape.properties[key];
  const label = labelOf(key, shape);
  const isKept = isUsual(shape, key, slot.value ?? {});
  const isCollection = shapesOf(schema).every((each) => !each.properties);
  const at = slot.at(key, !shape.required?.includes(key) && (isKept || isCollection) && key !== "hull");
  const named = `${shape.title}.${key}`;
  const list = TANK_KEYS.includes(named) ? "tank-ids" : OTHER_IDS[named] ?? OTHER_IDS[key];
  const tools = isKept ? [] : [removeTool(at, label, () => revealed.delete(at.pointer))];
  const about = { label, hint: schema.description, unit: unitOf(key), list, tools };
  return shape.title === "MeshHull" && key === "stl" ? meshField(at, about) : part(at, schema, about);
}

/** An object's fields, then its groups, then a menu of the keys that are left. */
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
  // A file cannot be named over HTTP.
  const offered = keys.filter((key) => !isShown(key) && !["file", "sheet"].includes(key));
  const choices = offered.map((key) => [labelOf(key, shape), () => reveal(slot, key)]);
  return [
    isTable(shape) && tableSummary(slot),
    ...shown.filter((each) => !each.matches(".group")),
    ...shown.filter((each) => each.matches(".group")),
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
  const summary = isInline ? `${rows.length} rows of ${columns.join(", ")}.` : csv ? "" : "No table yet.";
  const read = button("Read a file…", () => askForTable(kind, slot.pointer));
  return element("div", { class: "whole source" }, element("p", {}, summary), read);
}

/** A hull or a change: its `type` says which keys it has. */
function tagged(slot, shapes, about) {
  const shape = shapeFor(slot.value, shapes);
  const isItem = about.kind === "item";
  const types = [...(isItem ? [] : [["", "None"]]), ...shapes.map((each) => [tagOf(each), labelOf(tagOf(each))])];
  const select = element("select", { class: "type", "aria-label": `Type of ${about.label.toLowerCase()}` });
  select.append(...options(types, slot.value?.type ?? ""));
  select.addEventListener("change", () => {
    const chosen = shapes.find((each) => tagOf(each) === select.value);
    rearrange(() => (chosen ? retype(slot, chosen) : slot.remove()), slot, ".type");
  });
  const head = [element("h3", {}, about.label), select];
  return group(slot, { ...about, head }, shape ? members(slot, shape) : []);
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
  const select = element("select", { class: "given" });
  select.append(...options([[false, "A value"], [true, labelOf(fuller.title)]], isFuller));
  select.addEventListener("change", () => {
    const [first] = keysInOrder(fuller);
    const old = slot.value;
    const widened = old === undefined || old === "" || isTable(fuller) ? {} : { [first]: old };
    const narrowed = isFuller && !isTable(fuller) ? (old[first] ?? old.max ?? "") : "";
    rearrange(() => slot.set(isFuller ? narrowed : widened), slot, ".given");
  });
  const given = labelled({ label: "Given as" }, select, "value");
  return [given, ...(isFuller ? members(slot, fuller) : [scalarField(slot, shapes.filter(isScalar), about)])];
}

function criteria(slot, shape) {
  const sets = Object.entries(shape.properties).flatMap(([key, schema]) => {
    const set = slot.at(key);
    const [settings] = shapesOf(schema);
    if (set.value !== undefined && !isObject(set.value)) return [jsonField(set, { label: key })];
    const box = element("input", { type: "checkbox", "aria-description": schema.description });
    box.checked = Boolean(set.value);
    box.addEventListener("change", () => rearrange(() => (box.checked ? set.set({}) : set.remove()), set));
    const head = element("label", {}, box, labelOf(key));
    return [group(set, { label: labelOf(key), kind: "check", head }, set.value ? members(set, settings) : [])];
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
      return to in list && tool(sign, `Move ${name} ${way}`, move, { "data-way": way });
    };
    const tools = [mover("↑", "up", index - 1), mover("↓", "down", index + 1), removeTool(slot.at(index), name)];
    return part(slot.at(index), shape.items, { label: capitalised(name), kind: "item", tools, isEntry: true });
  });
  const add = (item) => () => rearrange(() => slot.set([...list, item]), slot.at(list.length), ".body input");
  const types = shapes.filter(tagOf).map((each) => [labelOf(tagOf(each)), add({ type: tagOf(each) })]);
  return [...shown, types.length ? menu(`Add a ${noun}`, types) : adder(`Add a ${noun}`, add({}))];
}

function entry(slot, shapes) {
  const noun = itemOf(slot.parent.key);
  const isTarget = noun === "target";
  const shape = shapeFor(slot.value, shapes);
  const about = { label: "Value", unit: unitOf(slot.parent.key), isEntry: true };
  const list = isTarget ? "quantities" : ID_LISTS[slot.parent.pointer];
  const key =
    noun === "unknown"
      ? element("p", { class: "unknown" }, slot.key)
      : keyField(slot, { label: isTarget ? "Quantity" : capitalised(noun), list });
  let body;
  if (!shape) body = [jsonField(slot, about)];
  else if (shapes.every(isScalar)) body = [scalarField(slot, shapes, about)];
  else if (shape.type === "array") body = [listField(slot, shape, { ...about, label: "Spaces flooded" })];
  else body = shapes.some(isScalar) ? valueOrMore(slot, shapes, about) : members(slot, shape);
  const name = `${noun} ${slot.key}`.trim();
  const tools = [removeTool(slot, name)];
  return group(slot, { label: capitalised(name), kind: "item entry", head: [], tools }, key, body);
}

function entries(slot, shape) {
  const shapes = shapesOf(shape.additionalProperties);
  const keys = Object.keys(slot.value ?? {});
  const shown = keys.map((key) => entry(slot.at(key), shapes));
  const noun = itemOf(slot.key);
  if (noun === "unknown") return keys.length ? shown : [element("p", { class: "note" }, NO_UNKNOWNS)];
  function add() {
    const fresh = slot.at("");
    const isObjectOnly = noun === "target" || !shapes.some(isScalar);
    const blank = shapes[0].type === "array" ? [] : isObjectOnly ? {} : "";
    rearrange(() => fresh.set(fresh.value ?? blank), fresh);
  }
  return [...shown, adder(`Add ${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`, add)];
}
