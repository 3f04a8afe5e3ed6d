// The cells of the sheet: typing in them, moving between them as in a spreadsheet, and marking one to be found.

import { button, byId, element } from "../../dom.js";
import { say } from "../../language.js";
import { canBeFound, isAmount, keyOf, mark, put, rowOf, unmark, valueIn } from "../model/condition.js";
import { screen } from "../model/screen.js";
import { firstAim } from "../model/search.js";
import { store } from "../model/store.js";
import { set } from "../patching.js";
import { showView } from "../views.js";
import { fixed } from "../wording.js";

const DECIMALS = { mass: 1, percent: 1, fsm: 1, sounding: 2, ullage: 2 };
// A phone's keypad for decimals has no minus sign.
const NEVER_NEGATIVE = ["mass", "percent", "sounding", "ullage", "density", "stowage_factor", "length", "fsm"];

const inputs = new Map();
const cells = new WeakMap();
let finder;
/** Where a run of Tabs began, to which Enter returns in the next row. */
let tabbedFrom;

export const cellOf = (input) => cells.get(input);
export const inputOf = (cell) => inputs.get(keyOf(cell));
export const forgetCells = () => inputs.clear();

export function cellInput(cell, attributes = {}) {
  const input = element("input", {
    inputmode: NEVER_NEGATIVE.includes(cell.column) && "decimal",
    enterkeyhint: "next",
    spellcheck: "false",
    autocomplete: "off",
    autocapitalize: cell.column !== "name" && "off",
    maxlength: 200,
    "data-column": cell.column,
    ...attributes,
  });
  input.dataset.placeholder = input.placeholder;
  inputs.set(keyOf(cell), input);
  cells.set(input, cell);
  return input;
}

export function asText(value, column) {
  if (typeof value !== "number") return value ?? "";
  return column in DECIMALS
    ? fixed(value, DECIMALS[column])
    : String(Number(value.toFixed(column === "density" ? 6 : 3)));
}

/** `follows` is the cell's value where another cell settles it, and `found` where it is marked. */
export function showCell(input, row, { follows, found } = {}) {
  const cell = cellOf(input);
  const isMarked = Boolean(row?.find?.[cell.column]);
  const typed = row?.find && isAmount(cell) ? undefined : valueIn(row, cell);
  const text = isMarked ? "" : asText(typed ?? follows, cell.column);
  if (input.value !== text) {
    input.value = text;
    // What is typed next replaces a figure that arrived while the cursor was here.
    if (typed === undefined && input === document.activeElement) input.select();
  }
  set(input, "className", isMarked ? "marked" : typed === undefined ? "follows" : "");
  set(input, "placeholder", isMarked ? `? ${asText(found, cell.column)}`.trim() : input.dataset.placeholder);
}

export function goToCell(cell) {
  const input = inputOf(cell);
  if (!input) return;
  showView("sheet");
  input.scrollIntoView({ block: "center" });
  input.focus({ preventScroll: true });
}

function toggleMark(cell) {
  screen.dropBallast();
  store.edit((condition) => {
    if (rowOf(condition, cell)?.find?.[cell.column]) unmark(condition, cell);
    else mark(condition, cell, firstAim(screen.ship, condition, cell));
  });
}

/** The cells of this one's column, down through every table. */
export const columnOf = (input) =>
  [...byId("tables").querySelectorAll(`input[data-column="${input.dataset.column}"]`)].filter(
    (one) => one.offsetParent,
  );

function move(from, by) {
  const column = columnOf(from);
  column[column.indexOf(from) + by]?.focus();
}

function onKey(event) {
  const { target: input, key } = event;
  const cell = cellOf(input);
  if (!cell || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const start = tabbedFrom?.closest("tr") === input.closest("tr") ? tabbedFrom : input;
  if (key === "Tab") tabbedFrom = start;
  else if (key === "Enter" || key.startsWith("Arrow")) tabbedFrom = undefined;
  if (key === "Enter") move(start, event.shiftKey ? -1 : 1);
  else if (key === "ArrowDown" || key === "ArrowUp") move(input, key === "ArrowDown" ? 1 : -1);
  else if (input.className === "marked" && ["Backspace", "Delete", "Escape"].includes(key)) toggleMark(cell);
  else return;
  event.preventDefault();
}

function onInput({ target: input }) {
  const cell = cellOf(input);
  if (!cell) return;
  if (canBeFound(cell) && input.value.includes("?")) toggleMark(cell);
  else store.edit((condition) => put(condition, cell, input.value), keyOf(cell));
}

function onFocus({ target: input }) {
  if (input === finder) return;
  const cell = cellOf(input);
  finder.remove();
  if (!cell) return;
  input.select();
  if (!canBeFound(cell)) return;
  Object.assign(finder, { title: say("find.this_hint"), ariaLabel: say("find.this") });
  input.after(finder);
}

export function startCells() {
  // It leaves the cursor in the cell, and so is no stop for Tab: a keyboard types "?".
  finder = button("?", () => toggleMark(cellOf(finder.previousElementSibling)), {
    class: "finder",
    tabindex: -1,
    onmousedown: (event) => event.preventDefault(),
  });
  const tables = byId("tables");
  tables.addEventListener("keydown", onKey);
  tables.addEventListener("input", onInput);
  tables.addEventListener("focusin", onFocus);
  // The panel below grows with what is found, and must not cover the cursor.
  const keepCursor = () =>
    cellOf(document.activeElement) && document.activeElement.scrollIntoView({ block: "nearest" });
  new ResizeObserver(keepCursor).observe(byId("finding"));
}
