// A paste into the sheet. Rows under headers join the weights; other cells go where the cursor is, as in a spreadsheet.

import { byId, element } from "../../dom.js";
import { say } from "../../language.js";
import { MOST_WEIGHTS, isEmptyWeight, put } from "../model/condition.js";
import { Unreadable } from "../model/reading.js";
import { screen } from "../model/screen.js";
import { store } from "../model/store.js";
import { cellOf, columnOf } from "./cells.js";
import { gridOf, isTotal, weightsUnderHeaders } from "./clipboard.js";
import { numberReader, withUnit } from "./numerals.js";
import { weightColumns } from "./weights.js";

function requireRoom(rows) {
  if (rows > MOST_WEIGHTS) throw new Unreadable(say("sheet.too_many", { most: MOST_WEIGHTS }));
}

function append({ weights, unused }) {
  const earlier = store.condition.weights;
  const kept = earlier.slice(0, earlier.findLastIndex((row) => !isEmptyWeight(row)) + 1);
  requireRoom(kept.length + weights.length);
  store.edit((condition) => ({ ...condition, weights: [...kept, ...weights] }));
  return { count: weights.length, unused };
}

/** The cells from this one to the right, in each of so many rows from this one down. */
function cellsFrom(input, count) {
  const cell = cellOf(input);
  if (cell.kind === "weight") {
    requireRoom(cell.id + count);
    const shown = weightColumns(store.condition);
    const columns = shown.slice(shown.indexOf(cell.column));
    return Array.from({ length: count }, (_, down) =>
      columns.map((column) => ({ ...cell, id: cell.id + down, column })),
    );
  }
  const column = columnOf(input).filter((one) => one.closest("table") === input.closest("table"));
  return column.slice(column.indexOf(input)).map((one) => [cellOf(one)]);
}

function overwrite(input, grid) {
  const rows = grid.filter((row) => !isTotal(row));
  const places = cellsFrom(input, rows.length);
  const pasted = rows.flatMap((row, down) => row.map((text, across) => ({ text, cell: places[down]?.[across] })));
  if (pasted.some(({ text, cell }) => text && !cell)) {
    throw new Unreadable(say(cellOf(input).kind === "weight" ? "paste.too_wide" : "paste.one_column"));
  }
  const filled = pasted.filter(({ cell }) => cell);
  const plain = numberReader(filled.filter(({ cell }) => cell.column !== "name").map(({ text }) => text));
  store.edit((condition) => {
    for (const { text, cell } of filled)
      put(condition, cell, cell.column === "name" ? text : withUnit(plain(text, cell.column), cell.column));
  });
  return { count: rows.length, unused: grid.filter(isTotal).map((row) => row.find(Boolean)) };
}

function onPaste(event) {
  const [input, text] = [event.target, event.clipboardData.getData("text/plain")];
  if (!cellOf(input) || !/[\t\r\n]/.test(text.trimEnd())) return;
  event.preventDefault();
  let remark;
  try {
    const grid = gridOf(text);
    const headed = cellOf(input).kind === "weight" && weightsUnderHeaders(grid, screen.ship.axes);
    const { count, unused } = headed ? append(headed) : overwrite(input, grid);
    const leftOut = unused.length ? ` ${say("paste.left_out", { names: unused.join("; ") })}` : "";
    remark = element("span", { class: "warning note" }, say("paste.done", { count }) + leftOut);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    remark = element("span", { class: "error" }, `${say("paste.refused")} ${error.message}`);
  }
  input.closest(".frame").after(byId("pasted"));
  byId("pasted").replaceChildren(remark);
}

export function startPasting() {
  byId("tables").addEventListener("paste", onPaste);
  store.onChange(() => byId("pasted")?.replaceChildren());
}
