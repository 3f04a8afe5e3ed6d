// Her outline and her spaces in the axes of the picture: x forward, y to port and z up, in metres.

import { clamp } from "./scales.js";

// Shares of her length, for a ship that does not give them.
const USUAL = { breadth: 1 / 6.5, depth: 1 / 12, overhang: 0.025 };

/** The two functions are their own inverses. */
export function directions({ axes = {} }) {
  const [xSign, ySign] = [axes.x_positive === "aft" ? -1 : 1, axes.y_positive === "starboard" ? -1 : 1];
  return { forward: (x) => xSign * x, toPort: (y) => ySign * y };
}

export function spacesOf(layout) {
  const { forward, toPort } = directions(layout);
  const ofKind = (kind, group = {}) =>
    Object.entries(group).map(([id, { name, use = "unstated", vcg, box }]) => ({
      kind, id, name, use, vcg,
      isEstimated: box?.estimated,
      along: box && [forward(box.aft_end), forward(box.fwd_end)],
      across: box && [toPort(box.starboard_side), toPort(box.port_side)],
      up: box?.levels && [box.bottom, box.top],
      levels: box?.levels,
    }));
  const [holds, tanks] = [ofKind("hold", layout.holds), ofKind("tank", layout.tanks)];
  for (const tank of tanks) tank.wings = layout.breadth && wingsOf(tank, holds, layout.breadth / 2);
  return [...holds, ...tanks];
}

/** A tank cannot lie in the middle of a hold. One whose centre is there is a pair, one at each side, in one table. */
function wingsOf({ isEstimated, along, across, vcg }, holds, half) {
  if (!isEstimated || Math.abs(across[0] + across[1]) > 0.01 * half) return undefined;
  const within = (span, value) => span && span[0] < value && value < span[1];
  const isAround = (hold) => within(hold.up, vcg) && within(hold.across, 0) && within(hold.along, (along[0] + along[1]) / 2);
  return holds.some(isAround) ? [[-half, across[1] - half], [half - across[1], half]] : undefined;
}

export const spanOf = (values) => [Math.min(...values), Math.max(...values)];

/** `kind` is how much is known: her `shape`, her main `dimensions`, her `length`, or `nothing`. */
export function hullOf(layout, spaces) {
  const { forward, toPort } = directions(layout);
  const { outline, lpp, breadth, depth } = layout;
  const perpendiculars = lpp && [forward(layout.aft_perpendicular), forward(layout.fwd_perpendicular)];
  if (!outline.schematic) {
    const profile = outline.profile.map(([x, z]) => [forward(x), z]);
    return { kind: "shape", perpendiculars, profile, plan: outline.plan.map(([x, y]) => [forward(x), toPort(y)]) };
  }
  if (!lpp) return { kind: "nothing", profile: [], plan: [] };
  const reach = (key) => spaces.flatMap((space) => space[key] ?? []);
  const [ap, fp] = perpendiculars, overhang = USUAL.overhang * lpp;
  // A space that is far outside her is a mistake, and is left there to be seen.
  const inside = reach("along").map((x) => clamp(x, ap - 3 * overhang, fp + 3 * overhang));
  const ends = spanOf([ap - overhang, fp + overhang, ...inside]);
  const half = (breadth ?? Math.max(USUAL.breadth * lpp, ...reach("across").map((y) => 2 * Math.abs(y)))) / 2;
  const deck = depth ?? Math.max(USUAL.depth * lpp, 1.25 * (layout.load_line ?? 0), ...reach("up"));
  const kind = breadth && depth ? "dimensions" : "length";
  return { kind, perpendiculars, profile: sketchedProfile(ends, perpendiculars, deck), plan: sketchedPlan(ends, half) };
}

/** A parabola from the first point to the last, which the middle one pulls aside. */
const bend = (...three) =>
  Array.from({ length: 9 }, (_, step) => {
    const t = step / 8, weights = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
    return [0, 1].map((axis) => three.reduce((sum, point, place) => sum + weights[place] * point[axis], 0));
  });

function sketchedProfile([stern, stem], [ap, fp], deck) {
  const length = fp - ap;
  return [
    [stern, deck],
    ...bend([stern, 0.6 * deck], [ap + 0.015 * length, 0.45 * deck], [ap + 0.03 * length, 0]),
    ...bend([fp - 0.025 * length, 0], [fp, 0], [fp, 0.35 * deck]),
    ...bend([fp, 0.35 * deck], [fp, 0.7 * deck], [stem, deck]),
  ];
}

function sketchedPlan([stern, stem], half) {
  const length = stem - stern;
  const port = [
    ...bend([stern, 0.7 * half], [stern + 0.03 * length, half], [stern + 0.12 * length, half]),
    ...bend([stem - 0.17 * length, half], [stem - 0.03 * length, half], [stem, 0]),
  ];
  return [...port, ...port.map(([x, y]) => [x, -y]).reverse()];
}

/** By the crossings of a ray. */
export function encloses(polygon, [x, y]) {
  const crosses = ([x0, y0], place) => {
    const [x1, y1] = polygon.at(place - 1);
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  };
  return polygon.filter(crosses).length % 2 === 1;
}
