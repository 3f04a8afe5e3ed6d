// Each use has a colour and a hatching. The legend names them, and the caption says what is not to be trusted.

import { element, freshId, svg } from "../../dom.js";
import { say } from "../../language.js";
import { weightMark } from "./marks.js";
import { fixed } from "./scales.js";
import { loadLineMark } from "./views.js";

// On a tile of 6 px.
const HATCHING = {
  cargo: "M0 3h6M3 0v6",
  ballast: "",
  fuel: "M-1 1l2 -2M0 6l6 -6M5 7l2 -2",
  fresh_water: "M1 1.5h1M4 4.5h1",
  other: "M3 0v6",
  unstated: "M0 3h3",
};

/** `fills` are by use. */
export function hatchings() {
  const fills = {};
  const patterns = Object.entries(HATCHING).map(([use, d]) => {
    const id = freshId();
    fills[use] = `url(#${id})`;
    return svg("pattern", { id, class: `use-${use}`, width: 6, height: 6, patternUnits: "userSpaceOnUse" },
      svg("rect", { class: "tint", width: 6, height: 6 }), svg("path", { class: "hatching", d }));
  });
  return { node: svg("defs", {}, patterns), fills };
}

export const key = (text, ...sample) =>
  element("span", { class: "key" }, svg("svg", { viewBox: "0 0 18 12", "aria-hidden": "true" }, sample), text);

export function legendOf(layout, hull, spaces, fills) {
  const uses = Object.keys(HATCHING).filter((use) => spaces.some((space) => space.use === use));
  const swatch = (use) => svg("rect", { class: `swatch use-${use}`, x: 0.5, y: 0.5, width: 17, height: 11, fill: fills[use] });
  const draft = layout.load_line && hull.perpendiculars && fixed(layout.load_line, 2);
  const isDrawn = hull.perpendiculars || spaces.some((space) => space.along);
  const isEstimated = spaces.some((space) => space.isEstimated), isAllEstimated = isEstimated && hull.kind === "dimensions";
  const doubts = [
    hull.kind !== "shape" && !isAllEstimated && say(`drawing.hull_by_${hull.kind}`),
    isEstimated && say(isAllEstimated ? "drawing.all_estimated" : "drawing.estimated"),
    spaces.some((space) => space.along && !space.up) && say("drawing.plan_only"),
  ];
  return element("p", { class: "legend" },
    uses.map((use) => key(say(use === "unstated" ? "drawing.use_unstated" : `choice.${use}`), swatch(use))),
    isDrawn && key(say("drawing.weight"), svg("path", { class: "mass", d: weightMark(9, 6) })),
    draft && key(say("drawing.load_line", { draft }), svg("path", { class: "load-line", d: loadLineMark(9, 6) })),
    element("span", { class: "caption" }, doubts.filter(Boolean).join(" ")));
}
