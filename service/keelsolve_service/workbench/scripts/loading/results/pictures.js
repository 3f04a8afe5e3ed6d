// Her drawing and her curves, joined to the sheet.

import { byId } from "../../dom.js";
import { gzChart } from "../drawing/gz.js";
import { shipDrawing } from "../drawing/ship.js";
import { strengthChart } from "../drawing/strength.js";
import { screen } from "../model/screen.js";
import { cellOf, goToCell } from "../sheet/cells.js";
import { stateOf } from "./readout.js";

let drawing, gz, strength, view;

function pick({ kind, id }) {
  goToCell({ kind, id: kind === "weight" ? screen.shown.statement.weights[id] : id, column: "mass" });
}

/** That of the row which the cursor is in. */
function selected() {
  const { kind, id } = cellOf(document.activeElement) ?? {};
  return kind && { kind, id: kind === "weight" ? screen.shown.statement.weights.indexOf(id) : id };
}

export function buildPictures() {
  const { ship } = screen;
  [drawing, view] = [shipDrawing(ship.layout, { onPick: pick }), undefined];
  gz = ship.can("gz_max") ? gzChart() : undefined;
  strength = ship.can("bending") ? strengthChart(ship.layout) : undefined;
  byId("drawing").replaceChildren(drawing.node);
  byId("curves").replaceChildren(...[gz, strength].filter(Boolean).map(({ node }) => node));
}

export function showPictures() {
  const [{ ship, shown, plan, step, isProposed }, state] = [screen, stateOf(screen)];
  if (state === "working") return;
  const { after, items = view?.items ?? [] } = shown.answer?.solution ?? {};
  const condition = state === "current" ? after : undefined;
  const isStepping = plan && (isProposed || step < plan.steps.length);
  view = { condition, items, step: isStepping ? plan.steps[step - 1] : undefined };
  drawing.show({ ...view, selected: selected() });
  gz?.show(condition);
  strength?.show(
    condition,
    { ...ship.required.criteria, ...shown.statement.problem.criteria }.strength?.limits ?? "sea",
  );
}

export function startPictures() {
  byId("tables").addEventListener("focusin", () => view && drawing.show({ ...view, selected: selected() }));
}
