// Her other weights: a table that always ends in an empty row.

import { button, element } from "../../dom.js";
import { say } from "../../language.js";
import { MOST_WEIGHTS, POSITIONS, WEIGHT_COLUMNS, isBlank, isEmptyWeight, keyOf } from "../model/condition.js";
import { screen } from "../model/screen.js";
import { store } from "../model/store.js";
import { axesInWords, cellName, measure, rowName } from "../wording.js";
import { set } from "../patching.js";
import { cellInput, inputOf, showCell } from "./cells.js";
import { heading, titledTable } from "./tables.js";

const BASIC = ["name", "mass", ...POSITIONS];
let wantsAll = false;

/** A column that holds something is never hidden. */
export const weightColumns = ({ weights }) =>
  WEIGHT_COLUMNS.filter((column) => wantsAll || BASIC.includes(column) || weights.some((row) => !isBlank(row[column])));

function weightRow(id) {
  const inputs = WEIGHT_COLUMNS.map((column) => {
    const label = `${say("sheet.weight", { place: id + 1 })}, ${say(`column.${column}`)}`;
    return cellInput({ kind: "weight", id, column }, { "aria-label": label, placeholder: column === "tcg" && "0" });
  });
  const drop = () => {
    inputOf({ kind: "weight", id, column: "name" }).focus();
    store.edit((condition) => void condition.weights.splice(id, 1));
  };
  const remove = button("×", drop, { class: "remove" });
  const cells = inputs.map((input) => element("td", { class: input.dataset.column }, input));
  return { inputs, remove, node: element("tr", {}, cells, element("td", { class: "end" }, remove)) };
}

function hintOf(ship) {
  const onchange = ({ target }) => {
    wantsAll = target.checked;
    screen.update();
  };
  const more = element(
    "label",
    {},
    element("input", { type: "checkbox", checked: wantsAll, onchange }),
    say("sheet.more_columns"),
  );
  const hints = [
    axesInWords(ship.axes),
    say("sheet.paste_hint"),
    ...(ship.can("bending") ? [say("sheet.point_hint")] : []),
  ];
  return element("p", { class: "hint" }, `${hints.join(" ")} `, more);
}

export function weightTable(ship) {
  const [body, rows] = [element("tbody"), []];
  const headings = [...WEIGHT_COLUMNS.map(heading), element("td", { class: "end" })];
  const remark = element("p", { id: "pasted", role: "status" });
  const { node, table, total } = titledTable(say("sheet.weights"), headings, body, remark, hintOf(ship));
  table.className = "weights";
  table.parentElement.classList.add("scroller");
  return {
    node,
    /** `found` is by the key of a marked cell. */
    show(condition, { items, isAwaited }, found) {
      const count = Math.min(condition.weights.findLastIndex((row) => !isEmptyWeight(row)) + 2, MOST_WEIGHTS);
      // The row that the cursor is in stays, even when it is emptied.
      while (rows.length > count && !rows.at(-1).node.contains(document.activeElement)) rows.pop().node.remove();
      while (rows.length < count) {
        rows.push(weightRow(rows.length));
        body.append(rows.at(-1).node);
      }
      set(table.dataset, "columns", weightColumns(condition).join(" "));
      rows.forEach(({ inputs, remove }, id) => {
        const [address, row] = [{ kind: "weight", id }, condition.weights[id]];
        for (const input of inputs)
          showCell(input, row, { found: found.get(keyOf({ ...address, column: input.dataset.column })) });
        set(remove, "hidden", !row || isEmptyWeight(row));
        set(remove, "ariaLabel", say("sheet.remove", { name: rowName(ship, condition, address) }));
      });
      const sum = items?.reduce((mass, item) => mass + (item.kind === "weight" ? item.mass : 0), 0);
      if (!isAwaited) set(total, "textContent", sum ? measure(sum, "t") : "");
    },
  };
}

/** For a ship whose file has no lightship. */
export function lightshipTable(ship, condition) {
  const inputs = BASIC.slice(1).map((column) => {
    const cell = { kind: "lightship", id: 0, column };
    return cellInput(cell, { "aria-label": cellName(ship, condition, cell), placeholder: column === "tcg" && "0" });
  });
  const title = say("label.lightship");
  const row = element(
    "tr",
    {},
    element("th", { scope: "row" }, title),
    inputs.map((input) => element("td", {}, input)),
  );
  const hint = element("p", { class: "hint" }, say("sheet.no_lightship"));
  const { node } = titledTable(title, BASIC.map(heading), element("tbody", {}, row), hint);
  return { node, show: ({ lightship }) => inputs.forEach((input) => showCell(input, lightship)) };
}
