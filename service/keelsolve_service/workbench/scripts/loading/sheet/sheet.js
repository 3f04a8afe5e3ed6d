// The sheet: all that is typed about the condition, and the mark on whatever is wrong with it.

import { byId, element } from "../../dom.js";
import { say } from "../../language.js";
import { isMarked, keyOf } from "../model/condition.js";
import { screen } from "../model/screen.js";
import { store } from "../model/store.js";
import { showView } from "../views.js";
import { forgetCells, goToCell, inputOf } from "./cells.js";
import { fieldAt, labelled, showFields, textField } from "./fields.js";
import { limitsPanel } from "./limits.js";
import { goneSpaces, spaceTables } from "./spaces.js";
import { lightshipTable, weightTable } from "./weights.js";

let parts;
let faulty = [];

export function buildSheet() {
  const [{ ship }, { condition }] = [screen, store];
  forgetCells();
  const density = textField(["water_density"], { placeholder: "1.025", inputmode: "decimal" });
  const water = element("div", { class: "water" }, labelled(say("label.water_density"), density, "t/m³"));
  const lightship = ship.layout.lightship ? undefined : lightshipTable(ship, condition);
  const [spaces, weights, limits] = [spaceTables(ship, condition), weightTable(ship), limitsPanel(ship)];
  parts = { water, lightship, spaces, weights, limits, gone: new Set(goneSpaces(ship, condition).map(keyOf)) };
  const nodes = [lightship?.node, ...spaces.cargo, weights.node, ...spaces.others, water, limits.node];
  byId("tables").replaceChildren(...nodes.filter(Boolean));
}

const controlOf = (source) => source && (source.field ? fieldAt(source.field) : inputOf(source));

/** `source` is a cell, or `{field: path}`. */
export function goTo(source) {
  if (!source.field) return goToCell(source);
  const control = controlOf(source);
  showView(control?.closest("#finding") ? "finding" : "sheet");
  control?.closest("details")?.setAttribute("open", "");
  return control?.focus();
}

function markFaults() {
  const asked = [screen.search ?? screen.typed, screen.typed];
  const refused = asked.map(({ statement, answer }) => answer?.refusal && statement.sourceOf(answer.refusal.pointer));
  // What a marked cell held before is not in view, and so is not to be blamed.
  if (isMarked(store.condition, refused[1])) refused.pop();
  for (const control of faulty) control.removeAttribute("aria-invalid");
  faulty = [...asked[0].statement.gaps, ...refused].map(controlOf).filter(Boolean);
  for (const control of faulty) control.setAttribute("aria-invalid", "true");
}

export function showSheet() {
  const [{ ship, typed, shown, plan, isProposed }, { condition }] = [screen, store];
  if (goneSpaces(ship, condition).some((address) => !parts.gone.has(keyOf(address)))) buildSheet();
  const answered = { items: typed.answer?.solution?.items, isAwaited: !typed.answer };
  const found = new Map(isProposed ? plan.found.map(({ marked, value }) => [keyOf(marked), value]) : []);
  parts.lightship?.show(condition);
  parts.spaces.show(condition, answered, shown === typed ? undefined : shown.answer?.solution?.items);
  parts.weights.show(condition, answered, found);
  parts.limits.show(condition);
  showFields(parts.water, condition);
  markFaults();
}
