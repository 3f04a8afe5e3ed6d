// What moves with her loading, but for the levels: the water, weights, G, the selection and a step of the plan.

import { say } from "../../language.js";
import { centreOf } from "./boxes.js";
import { clamp, fixed, linear } from "./scales.js";
import { px, redraw, shortened, through, widthOf } from "./sheet.js";

const WEIGHT = 4.5;

/** She is drawn level, so the water slopes. `sea` lies behind her. */
export function drawWater(pen, sea, condition, { perpendiculars }, { x, z, aft, fore, keelAt, width }) {
  const mean = condition?.draft_midship ?? condition?.draft;
  const hasEnds = perpendiculars && condition?.draft_ap !== undefined && condition.draft_fp !== undefined;
  if (!hasEnds && mean === undefined) return;
  const draftAt = hasEnds ? linear(...perpendiculars, condition.draft_ap, condition.draft_fp) : () => mean;
  const level = linear(x(aft), x(fore), z(draftAt(aft)), z(draftAt(fore)));
  const ends = [[0, level(0)], [width, level(width)]], floor = keelAt + 4;
  sea("path", { class: "sea", d: `${through(ends.map(([at, y]) => [at, Math.min(y, floor)]))}V${px(floor)}H0Z` });
  pen("path", { class: "waterline", d: through(ends) });
  if (!hasEnds) return;
  const y = px(keelAt + 15);
  pen("text", { class: "draft", x: px(x(aft)), y }, say("drawing.draft_ap", { draft: fixed(condition.draft_ap, 2) }));
  pen("text", { class: "draft end", x: px(x(fore)), y }, say("drawing.draft_fp", { draft: fixed(condition.draft_fp, 2) }));
}

/** Where a centre is in each view that can place it. One beyond the sheet stays at its edge. */
function placesOf({ lcg, tcg = 0, vcg }, { forward, toPort }, views) {
  if (lcg === undefined) return [];
  const x = clamp(views.x(forward(lcg)), WEIGHT, views.width - WEIGHT);
  const plan = [x, clamp(views.y(toPort(tcg)), views.planTop - 10, views.planBottom + 10)];
  return vcg === undefined ? [plan] : [plan, [x, clamp(views.z(vcg), WEIGHT + 1, views.keelAt + 10)]];
}

export const weightMark = (x, y, size = WEIGHT) => `M${px(x - size)} ${px(y)}l${size} ${-size}l${size} ${size}l${-size} ${size}Z`;

const clash = (a, b) => Math.abs(a.y - b.y) < 5.5 * (a.lines + b.lines) && Math.abs(a.x - b.x) < a.half + b.half + 3;

/** A weight is named where that would not lie on other letters. */
export function drawWeights(pen, items, selected, axes, views, lettered) {
  const taken = [...lettered];
  items.filter((item) => item.kind === "weight").forEach((item, id) => {
    const isSelected = selected?.kind === "weight" && selected.id === id;
    const name = item.name || say("drawing.weight_number", { number: id + 1 });
    const ends = item.aft_end !== undefined && [item.aft_end, item.fwd_end].map((end) => px(views.x(axes.forward(end))));
    const places = placesOf(item, axes, views);
    if (!places.length) return;
    const group = pen("g", { class: isSelected ? "weight selected" : "weight", "data-kind": "weight", "data-id": id });
    redraw(group, (part) => {
      part("title", {}, say("drawing.weighs", { name, mass: fixed(item.mass, 1) }));
      const [x, y] = places.at(-1), text = shortened(name, views.width / 5), half = widthOf(text) / 2;
      if (ends) part("path", { class: "extent", d: `M${ends[0]} ${px(y - 3)}v6m0 -3H${ends[1]}m0 -3v6` });
      for (const place of places) part("path", { class: "mass", d: weightMark(...place, isSelected ? WEIGHT + 2 : WEIGHT) });
      // Its name goes over it; or beside it, at the top of the sheet.
      const [aft, fore] = ends || [x, x], beside = fore + 2 * half + 7 < views.width ? fore + half + 7 : aft - half - 7;
      const at = { x: px(clamp(y < 16 ? beside : x, half, views.width - half)), y: px(y < 16 ? y + 4 : y - 7), half, lines: 1 };
      if (!isSelected && taken.some((other) => clash(other, at))) return;
      taken.push(at);
      part("text", { class: "middle haloed inert", x: at.x, y: at.y }, text);
    });
  });
}

/** Gives the room that its letter takes. */
export function drawCentre(pen, condition, axes, views) {
  const places = placesOf({ lcg: condition?.lcg, tcg: condition?.tcg, vcg: condition?.kg }, axes, views), last = places.at(-1);
  for (const [x, y] of places) pen("circle", { class: "centre-g", cx: px(x), cy: px(y), r: 3.5 });
  if (last) pen("text", { class: "haloed letter-g", x: px(last[0] + 5), y: px(last[1] + 4) }, "G");
  return last ? [{ x: last[0] + 5, y: last[1] + 4, half: 8, lines: 1 }] : [];
}

/** Outside each box, so that the level of a small tank stays in sight. */
export function drawFrames(pen, parts, style) {
  for (const { x, y, width, height } of parts.map((part) => part.box)) {
    pen("rect", { class: style, x: px(x - 1.2), y: px(y - 1.2), width: px(width + 2.4), height: px(height + 2.4) });
  }
}

/** Its centre, or just under its label. */
function anchorOf({ open, box, lettered }) {
  const [x, y] = centreOf(open ?? box);
  return [x, lettered ? clamp(lettered.y + 5.5 * lettered.lines, y, open.y + open.height - 2) : y];
}

/** An arrow in the plan. The sea is off her side, abreast of the tank. */
export function drawStep(pen, step, partsFor, views) {
  const [from, to] = [step.from, step.to].map((id) => partsFor("tank", id));
  drawFrames(pen, from, "step-from");
  drawFrames(pen, to, "step-to");
  const inPlan = [from, to].map((parts) => parts.find(({ view }) => view === "plan" || view === "row"));
  let [start, end] = inPlan.map((part) => part && anchorOf(part));
  const tank = start ?? end;
  if (views && tank && [step.from, step.to].includes("sea")) {
    const isToPort = tank[1] < views.y(0) - 0.5;
    // Away from the name of her side, which is in the middle, unless that is off the sheet.
    const outwards = tank[0] < views.width / 2 ? -1 : 1, hasRoom = Math.abs(tank[0] - views.width / 2) < views.width / 2 - 70;
    const side = hasRoom ? outwards : -outwards, x = tank[0] + 34 * side;
    const sea = [x, isToPort ? views.planTop - 8 : views.planBottom + 8];
    pen("text", { class: `haloed sea-end${side > 0 ? "" : " end"}`, x: px(x + 4 * side), y: px(sea[1] + 4) }, say("drawing.sea"));
    [start, end] = [start ?? sea, end ?? sea];
  }
  if (start && end) drawArrow(pen, start, end);
}

/** Bowed a little, so that it does not lie along a bulkhead or the centreline. */
function drawArrow(pen, [x0, y0], [x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1, bow = Math.min(0.2 * length, 28) / length;
  const [cx, cy] = [(x0 + x1) / 2 + bow * (y1 - y0), (y0 + y1) / 2 - bow * (x1 - x0)];
  const heading = Math.atan2(y1 - cy, x1 - cx);
  const back = (turn, size) => [x1 - size * Math.cos(heading + turn), y1 - size * Math.sin(heading + turn)];
  const d = `M${px(x0)} ${px(y0)}Q${[cx, cy, ...back(0, 7)].map(px).join(" ")}`;
  pen("path", { class: "halo", d });
  pen("path", { class: "arrowhead", d: `${through([[x1, y1], back(0.45, 11), back(-0.45, 11)])}Z` });
  pen("path", { class: "arrow", d });
}
