// Shear above bending, along her length with the bow to the right, inside what is permitted.

import { say } from "../../language.js";
import { directions, spanOf } from "./hull.js";
import { clamp, fixed, interpolate, linear, multiples, roundStep, tickLabel } from "./scales.js";
import { px, redraw, sheet, through, widthOf } from "./sheet.js";

const [HEIGHT, LEFT, RIGHT, HEADING, PANEL] = [190, 2, 2, 16, 69];
// The solver may leave an answer this share over a limit that it meets.
const A_HAIR = 1 + 1e-5;

export function strengthChart(layout) {
  const { forward } = directions(layout);
  let latest = [];
  const paper = sheet("strength-chart", 340, () => show(...latest));
  const allowed = (curve) => ({ sea: limitsOf(layout, curve, "sea"), harbour: limitsOf(layout, curve, "harbour") });
  const limits = { shear: allowed("shear"), bending: allowed("bending") };

  function show(condition, waters = "sea") {
    latest = [condition, waters];
    const points = (condition?.strength ?? []).map((one) => ({ ...one, x: forward(one.x) })).sort((a, b) => a.x - b.x);
    let told = [say("drawing.no_strength")];
    paper.setHeight(HEIGHT);
    redraw(paper.image, (pen) => {
      const ends = [points[0]?.x, points.at(-1)?.x];
      if (!(ends[1] > ends[0])) return pen("text", { class: "soft middle", x: paper.width / 2, y: HEIGHT / 2 }, told[0]);
      const x = linear(...ends, LEFT, paper.width - RIGHT);
      drawScale(pen, ends, x, forward, paper.width);
      told = ["shear", "bending"].map((curve, place) => {
        const panel = { curve, x, top: HEADING + place * (PANEL + HEADING + 2), width: paper.width };
        const { sea, harbour } = limits[curve], limit = limits[curve][waters] ?? sea ?? harbour;
        return drawPanel(pen, panel, curveOf(curve, points, condition, forward), limit, condition[`${curve}_percent`]);
      });
    });
    paper.image.setAttribute("aria-label", told.join(". "));
  }

  show();
  return { node: paper.node, show };
}

/** Its `upper` and `lower` lines, as points [x, value]. */
function limitsOf(layout, curve, waters) {
  const rows = layout.strength?.[waters], { forward } = directions(layout);
  if (rows?.[0][`${curve}_max`] === undefined) return undefined;
  const [upper, lower] = ["max", "min"].map((side) => rows.map((row) => [forward(row.x), row[`${curve}_${side}`]]));
  return { waters, upper, lower };
}

/** The line passes through her true `peaks`, which lie between the places that were asked for. */
function curveOf(curve, points, condition, forward) {
  const line = points.map((one) => [one.x, one[curve]]);
  const peaks = (curve === "shear" ? ["shear"] : ["hogging", "sagging"])
    .filter((name) => condition[`${name}_at`] !== undefined)
    .map((name) => {
      const x = forward(condition[`${name}_at`]);
      return { name, x, value: condition[name] * (name === "shear" ? signNear(line, x) : name === "hogging" ? 1 : -1) };
    });
  line.push(...peaks.map(({ x, value }) => [x, value]));
  return { line: line.sort((a, b) => a[0] - b[0]), peaks };
}

/** The peak of shear is given as a size. Under a point load it has two sides: each is carried on to `x`, and the greater wins. */
function signNear(line, x) {
  const there = line.find(([at]) => Math.abs(at - x) < 1e-5);
  const carriedOn = ([near, far]) => (far ? linear(far[0], near[0], far[1], near[1])(x) : (near?.[1] ?? 0));
  const sides = [line.filter(([at]) => at < x).reverse(), line.filter(([at]) => at > x)].map(carriedOn);
  return (there?.[1] ?? sides[0] + sides[1]) < 0 ? -1 : 1;
}

/** Each point of the line, and of the limit, with its share of what is permitted. Nothing is checked past her table. */
function sharesOf(line, { upper, lower }) {
  const corners = upper.filter(([x]) => x > line[0][0] && x < line.at(-1)[0]).map(([x]) => [x, interpolate(line, x)]);
  return [...line, ...corners]
    .filter(([x]) => x >= upper[0][0] && x <= upper.at(-1)[0])
    .map(([x, value]) => ({ x, value, share: value / interpolate(value < 0 ? lower : upper, x) || 0 }))
    .sort((a, b) => a.x - b.x);
}

/** The worst point of each stretch that is over its limit. */
function overloads(shares) {
  const worst = [];
  shares.forEach((point, place) => {
    if (point.share <= A_HAIR) return;
    if (!(shares[place - 1]?.share > A_HAIR)) worst.push(point);
    else if (point.share > worst.at(-1).share) worst[worst.length - 1] = point;
  });
  return worst;
}

/** Gives what it shows, in words. `seaPercent` is the solver's own, which has looked between the points too. */
function drawPanel(pen, { curve, x, top, width }, { line, peaks }, limit, seaPercent) {
  const values = [line, limit?.upper ?? [], limit?.lower ?? []].flat().map(([, value]) => value);
  const [least, most] = spanOf([0, ...values]), reach = Math.max(most, -least, 1);
  const y = linear(Math.min(least, -0.4 * reach), Math.max(most, 0.4 * reach), top + PANEL - 4, top + 4);
  const path = (points) => through(points.map(([at, value]) => [x(at), y(value)]));
  const over = limit ? overloads(sharesOf(line, limit)) : [];
  const isOver = over.length > 0 || (limit?.waters === "sea" && seaPercent > 100 * A_HAIR);

  const body = `${path([[line[0][0], 0], ...line, [line.at(-1)[0], 0]])}Z`;
  if (limit) pen("path", { class: "permitted", d: `${path([...limit.upper, ...limit.lower.toReversed()])}Z` });
  pen("path", { class: "load", d: body });
  pen("path", { class: "axis", d: `M${LEFT} ${px(y(0))}H${width - RIGHT}` });
  if (limit) pen("path", { class: `limit ${limit.waters}-limit`, d: path(limit.upper) + path(limit.lower) });
  pen("path", { class: "curve", d: path(line) });
  if (curve === "bending") {
    pen("text", { class: "soft haloed", x: LEFT + 1, y: top + 11 }, say("drawing.hogging"));
    pen("text", { class: "soft haloed", x: LEFT + 1, y: top + PANEL - 4 }, say("drawing.sagging"));
  }
  const greatest = Math.max(...peaks.map(({ value }) => Math.abs(value)));
  // A ripple at her ends is a peak too, but not worth a label.
  const shown = peaks.filter(({ value }) => Math.abs(value) >= 0.1 * greatest);
  for (const peak of shown) {
    const [cx, cy, text] = [x(peak.x), y(peak.value), fixed(Math.abs(peak.value))], half = widthOf(text) / 2;
    const hasRoom = peak.value > 0 ? cy - top > 17 : top + PANEL - cy > 17, isAbove = peak.value > 0 === hasRoom;
    pen("circle", { class: "peak", cx: px(cx), cy: px(cy), r: 3 });
    const baseline = cy + (isAbove ? -6 : 16);
    const isByName = curve === "bending" && (baseline < top + 22 || baseline > top + PANEL - 15);
    pen("text", { class: "middle haloed", x: px(clamp(cx, half + (isByName ? 50 : 0), width - half)), y: px(baseline) }, text);
  }
  for (const point of over) {
    const d = `M${px(x(point.x) - 4)} ${px(y(point.value) - 4)}l8 8m0 -8l-8 8`;
    for (const style of ["halo", "overload"]) pen("path", { class: style, d });
  }

  const heading = say(`drawing.${curve}_axis`);
  const standing = say(limit ? `drawing.${isOver ? "over" : "limit"}_${limit.waters}` : "drawing.no_limits");
  pen("text", { class: "heading", x: 0, y: top - 4 }, heading);
  if (isOver) pen("text", { class: "end alarm", x: width, y: top - 4 }, `✕ ${standing}`);
  else pen("text", { class: "end soft", x: limit ? width - 22 : width, y: top - 4 }, standing);
  if (limit && !isOver) pen("path", { class: `limit ${limit.waters}-limit`, d: `M${width - 18} ${top - 8}h18` });
  const sizes = shown.map(({ name, value }) => say(`drawing.greatest_${name}`, { size: fixed(Math.abs(value)) }));
  return [heading, ...sizes, standing].join(", ");
}

function drawScale(pen, [aft, fore], x, forward, width) {
  const step = roundStep(fore - aft, width / 42), ticks = multiples(step, aft, fore);
  const rules = ticks.map((at) => `M${px(x(at))} ${HEADING}v${PANEL}m0 ${HEADING + 2}v${PANEL + 3}`);
  pen("path", { class: "grid", d: rules.join("") });
  ticks.forEach((at, place) => {
    const text = tickLabel(forward(at), step) + (place === ticks.length - 1 ? " m" : ""), half = widthOf(text) / 2 + 1;
    pen("text", { class: "soft middle", x: px(clamp(x(at), half, width - half)), y: HEIGHT - 4 }, text);
  });
}
