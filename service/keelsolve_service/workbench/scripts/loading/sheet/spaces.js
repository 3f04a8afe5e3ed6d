// Her holds, and her tanks by use. Tonnes, per cent or a sounding is typed, and the others follow from the answer.

import { element } from "../../dom.js";
import { say } from "../../language.js";
import { AMOUNTS, isBlank, isSpace, keyOf } from "../model/condition.js";
import { cellName, fixed, measure, rowName } from "../wording.js";
import { set } from "../patching.js";
import { cellInput, showCell } from "./cells.js";
import { heading, titledTable } from "./tables.js";

const USES = ["hold", "cargo", "ballast", "fuel", "fresh_water", "other", "unstated", "gone"];
const GAUGES = ["sounding", "ullage"];
// Tonnes, below which a difference is rounding.
const NO_MASS = 1e-6;

const byAddress = (rows) => rows && new Map(rows.filter(isSpace).map((row) => [keyOf(row), row]));
const entryOf = (row = {}) => JSON.stringify([row.by, row.amount, row.density, row.stowage_factor]);

/** Those that a condition fills, and that she no longer has. They are listed so that they can be emptied. */
export const goneSpaces = (ship, condition) =>
  condition.spaces
    .filter((row) => !ship.space(row) && (row.find || !isBlank(row.amount)))
    .map(({ kind, id }) => ({ kind, id }));

function spaceRow(ship, condition, address, columns) {
  const space = ship.space(address);
  const inputs = columns.map((column) => {
    const cell = { ...address, column };
    if (space && GAUGES.includes(column) && space[column] === undefined) return undefined;
    const placeholder = { density: space?.density, mass: "0" }[column];
    return cellInput(cell, { "aria-label": cellName(ship, condition, cell), placeholder });
  });
  const proposed = element("span", { class: "proposed" });
  const title = element("th", { scope: "row" }, element("span", {}, rowName(ship, condition, address)), proposed);
  const node = element(
    "tr",
    {},
    title,
    inputs.map((input) => element("td", {}, input)),
    element("td", { class: "capacity" }, space?.capacity !== undefined && fixed(space.capacity, 0)),
  );
  return { key: keyOf(address), node, inputs: inputs.filter(Boolean), proposed, title };
}

function drawRow(row, entered, item, later, isSettled) {
  const amounts = entered?.find ? later : item;
  for (const input of row.inputs) {
    const { column } = input.dataset;
    showCell(input, entered, AMOUNTS.includes(column) ? { follows: amounts?.[column], found: later?.[column] } : {});
  }
  const isMoved = later && !entered?.find && Math.abs(later.mass - (item?.mass ?? 0)) > NO_MASS;
  set(row.proposed, "textContent", isMoved ? `→ ${measure(later.mass, "t")}` : "");
  set(row.title.style, "backgroundSize", `${Math.round(Math.min(amounts?.percent ?? 0, 100))}% 3px`);
  row.node.classList.toggle("unsettled", !isSettled && !entered?.find);
}

/** Gives its tonnes, or NaN if they are not known. */
function showRow(row, entered, { items, isAwaited }, planned) {
  // An answer settles the row for as long as its own entry stands, whatever is wrong with another.
  const entry = entryOf(entered);
  if (items) Object.assign(row, { item: items.get(row.key), entry });
  const isSettled = row.entry === entry;
  const item = isSettled || isAwaited ? row.item : undefined;
  const later = planned && (planned.get(row.key) ?? { mass: 0, percent: 0 });
  const drawn = JSON.stringify([entered, item?.mass, item?.percent, later?.mass, later?.percent, isSettled]);
  if (drawn !== row.drawn || row.node.contains(document.activeElement)) drawRow(row, entered, item, later, isSettled);
  row.drawn = drawn;
  if (entered?.find) return later?.mass ?? NaN;
  return isSettled || isAwaited ? (item?.mass ?? 0) : NaN;
}

function useOf(ship, address) {
  if (!ship.space(address)) return "gone";
  return address.kind === "hold" ? "hold" : (ship.space(address).use ?? "unstated");
}

function useTable(ship, condition, use, addresses) {
  // Where she has no lightship her cargo is stowed by a change, which takes no sounding.
  const canGauge = use !== "hold" || ship.layout.lightship;
  // Cargo is gauged by its ullage, and other liquids only where they have no soundings.
  const isUsual = (gauge, space) => gauge === "sounding" || use === "cargo" || space.sounding === undefined;
  const has = (gauge) =>
    use === "gone" ||
    addresses.map((one) => ship.space(one)).some((space) => space[gauge] !== undefined && isUsual(gauge, space));
  const columns = [
    "mass",
    "percent",
    ...(canGauge ? GAUGES.filter(has) : []),
    use === "hold" ? "stowage_factor" : "density",
  ];
  const rows = addresses.map((address) => spaceRow(ship, condition, address, columns));
  const body = element(
    "tbody",
    {},
    rows.map(({ node }) => node),
  );
  const headings = ["name", ...columns, "capacity"].map(heading);
  return { isCargo: use === "hold" || use === "cargo", rows, ...titledTable(say(`use.${use}`), headings, body) };
}

export function spaceTables(ship, condition) {
  const all = Object.entries(ship.spaces).flatMap(([kind, spaces]) => [...spaces.keys()].map((id) => ({ kind, id })));
  const groups = Object.groupBy([...all, ...goneSpaces(ship, condition)], (address) => useOf(ship, address));
  const tables = USES.filter((use) => groups[use]).map((use) => useTable(ship, condition, use, groups[use]));
  return {
    cargo: tables.filter(({ isCargo }) => isCargo).map(({ node }) => node),
    others: tables.filter(({ isCargo }) => !isCargo).map(({ node }) => node),
    /** `items` are those of the cells as typed, if they are answered; `plannedItems` those of a plan. */
    show({ spaces }, { items, isAwaited }, plannedItems) {
      const [entered, typed, planned] = [
        byAddress(spaces),
        { items: byAddress(items), isAwaited },
        byAddress(plannedItems),
      ];
      for (const { rows, total } of tables) {
        const sum = rows.reduce((mass, row) => mass + showRow(row, entered.get(row.key), typed, planned), 0);
        set(total, "textContent", sum ? measure(sum, "t") : "");
      }
    },
  };
}
