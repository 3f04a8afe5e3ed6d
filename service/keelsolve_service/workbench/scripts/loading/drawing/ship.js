// Her profile above her plan, to one scale, with the bow to the right and port up whatever her axes.

import { svg } from "../../dom.js";
import { say } from "../../language.js";
import { directions, hullOf, spacesOf } from "./hull.js";
import { hatchings, legendOf } from "./legend.js";
import { drawCentre, drawFrames, drawStep, drawWater, drawWeights } from "./marks.js";
import { redraw, sheet } from "./sheet.js";
import { drawSpaces } from "./spaces.js";
import { drawHull, viewsOf } from "./views.js";

/** For one ship and language. `show` takes `{condition, items, selected, step}`, and moves only what has changed. */
export function shipDrawing(layout, { onPick } = {}) {
  const axes = directions(layout), spaces = spacesOf(layout), hull = hullOf(layout, spaces), hatched = hatchings();
  const paper = sheet("ship-drawing", 700, () => {
    draw = build();
    draw(latest);
  });
  let latest = {}, draw = build();

  function build() {
    const views = viewsOf(hull, spaces, paper.width), drawn = views && drawHull(layout, hull, views);
    const boxes = drawSpaces(spaces, views, drawn, hatched.fills, views?.height ?? 0, paper.width);
    const [sea, water, frames, weights, top] = ["", "inert", "inert", "", "inert"].map((style) => svg("g", { class: style }));
    const layers = [hatched.node, sea, drawn?.body, boxes.node, drawn?.lines, water, frames, boxes.labels, weights, top];
    paper.image.replaceChildren(...layers.filter(Boolean));
    paper.setHeight(Math.max(boxes.bottom, 1));
    return ({ condition, items, selected, step }) => {
      boxes.show(items);
      redraw(frames, (pen) => selected && drawFrames(pen, boxes.partsFor(selected.kind, selected.id), "selection"));
      const lettered = [...boxes.lettered];
      redraw(top, (pen) => {
        if (step) drawStep(pen, step, boxes.partsFor, views);
        if (views) lettered.push(...drawCentre(pen, condition, axes, views));
      });
      if (!views) return;
      redraw(sea, (behind) => redraw(water, (pen) => drawWater(pen, behind, condition, hull, views)));
      redraw(weights, (pen) => drawWeights(pen, items ?? [], selected, axes, views, lettered));
    };
  }

  paper.image.setAttribute("aria-label", say("drawing.ship"));
  paper.image.addEventListener("click", ({ target }) => {
    const { kind, id } = target.closest("[data-kind]")?.dataset ?? {};
    if (kind) onPick?.({ kind, id: kind === "weight" ? Number(id) : id });
  });
  paper.node.append(legendOf(layout, hull, spaces, hatched.fills));
  draw(latest);
  return { node: paper.node, show: (view = {}) => draw((latest = view)) };
}
