// Where the profile, the plan and the scale lie on the sheet, and all in them that no loading changes.

import { freshId, svg } from "../../dom.js";
import { say } from "../../language.js";
import { directions, spanOf } from "./hull.js";
import { clamp, fixed, multiples, roundStep, tickLabel } from "./scales.js";
import { px, through } from "./sheet.js";

// Pixels. The two views of a short, broad ship are kept to `TALLEST` together.
const [SIDE, HEADROOM, BETWEEN, SCALE, TALLEST] = [8, 20, 30, 36, 215];

/** `x`, `y` and `z` take metres to pixels, at one `scale`. Undefined where nothing has a place. */
export function viewsOf(hull, spaces, width) {
  const reach = (key, polygon, axis) => [...polygon.map((point) => point[axis]), ...spaces.flatMap((one) => one[key] ?? [])];
  const [aft, fore] = spanOf([...reach("along", hull.plan, 0), ...(hull.perpendiculars || [])]);
  if (!(fore > aft)) return undefined;
  const [starboard, port] = spanOf([0, ...reach("across", hull.plan, 1)]);
  const [keel, top] = spanOf([0, ...reach("up", hull.profile, 1)]);
  const scale = Math.min((width - 2 * SIDE) / (fore - aft), TALLEST / (port - starboard + top - keel));
  const left = (width - scale * (fore - aft)) / 2;
  const keelAt = HEADROOM + scale * (top - keel), planTop = keelAt + BETWEEN;
  const planBottom = planTop + scale * (port - starboard);
  return {
    width, scale, aft, fore, keelAt, planTop, planBottom,
    height: planBottom + SCALE,
    x: (x) => left + scale * (x - aft),
    y: (y) => planTop + scale * (port - y),
    z: (z) => keelAt - scale * (z - keel),
  };
}

/** Her `body` goes under the spaces and her `lines` over them. `clips` name the outlines that cut the spaces. */
export function drawHull(layout, hull, views) {
  const { x, y, z } = views;
  const profile = hull.profile.map((point) => [x(point[0]), z(point[1])]);
  const plan = hull.plan.map((point) => [x(point[0]), y(point[1])]);
  const outlines = (style) =>
    [profile, plan].map((points) => points.length && svg("path", { class: style, d: `${through(points)}Z` }));
  // A hatch coaming stands above her deck.
  const deck = Math.min(...profile.map((point) => point[1]));
  const aboveDeck = hull.kind !== "shape" && profile.length && svg("rect", { width: views.width, height: px(deck + 1) });
  const clips = { profile: freshId(), plan: freshId() };
  const [side, above] = outlines();
  return {
    clips,
    deck,
    polygons: { profile, plan },
    body: svg("g", {},
      svg("clipPath", { id: clips.profile }, side, aboveDeck),
      svg("clipPath", { id: clips.plan }, above),
      outlines("hull-body")),
    lines: svg("g", { class: "inert" },
      outlines(`hull-line known-${hull.kind}`),
      svg("path", { class: "centreline", d: `M${px(x(views.aft) - 5)} ${px(y(0))}H${px(x(views.fore) + 5)}` }),
      (hull.perpendiculars || []).map((at) => svg("path", { class: "axis", d: `M${px(x(at))} ${px(z(0) - 3)}v7` })),
      loadLine(layout, hull, views),
      sides(views),
      scaleOf(layout, views)),
  };
}

function loadLine({ load_line: draft }, { perpendiculars }, { x, z }) {
  if (!draft || !perpendiculars) return undefined;
  const [cx, cy] = [px(x((perpendiculars[0] + perpendiculars[1]) / 2)), px(z(draft))];
  const mark = (style) => svg("path", { class: style, d: loadLineMark(cx, cy) });
  return svg("g", { "data-mark": "load-line" },
    svg("title", {}, say("drawing.load_line", { draft: fixed(draft, 2) })), mark("halo"), mark("load-line"));
}

export const loadLineMark = (x, y) => `M${x - 8} ${y}h16M${x - 4.5} ${y}a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0`;

function sides({ x, aft, fore, planTop, planBottom }) {
  const label = (key, y) => svg("text", { class: "soft middle", x: px(x((aft + fore) / 2)), y: px(y) }, say(key));
  return [label("drawing.port", planTop - 4), label("drawing.starboard", planBottom + 12)];
}

/** In her own axes, whichever way those run. */
function scaleOf(layout, { x, aft, fore, planBottom, scale, width }) {
  const { forward } = directions(layout);
  const step = roundStep(fore - aft, (scale * (fore - aft)) / 42), y = px(planBottom + 18);
  const ticks = multiples(step, aft, fore);
  const rule = `M${px(x(aft))} ${y}H${px(x(fore))}${ticks.map((at) => `M${px(x(at))} ${y}v4`).join("")}`;
  const label = (at, place) => {
    const text = tickLabel(forward(at), step) + (place === ticks.length - 1 ? " m" : "");
    const half = 3 * text.length;
    return svg("text", { class: "soft middle tick", x: px(clamp(x(at), half, width - half)), y: y + 15 }, text);
  };
  return svg("g", {}, svg("path", { class: "axis", d: rule }), ticks.map(label));
}
