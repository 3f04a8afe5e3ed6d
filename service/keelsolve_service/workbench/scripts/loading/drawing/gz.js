// The GZ curve, towards her low side. The key under it gives each feature's value.

import { say } from "../../language.js";
import { fixed, interpolate, linear, multiples, roundStep, tickLabel } from "./scales.js";
import { px, redraw, sheet, through } from "./sheet.js";

const [HEIGHT, LEFT, RIGHT, TOP, FOOT] = [190, 34, 10, 18, 141];
const RADIAN = 180 / Math.PI;

export function gzChart() {
  let latest;
  const paper = sheet("gz-chart", 340, () => show(latest));

  function show(condition) {
    latest = condition;
    const levers = leversOf(condition);
    let told = [say("drawing.no_gz")];
    paper.setHeight(HEIGHT);
    redraw(paper.image, (pen) => {
      if (levers.length > 1) told = draw(pen, condition, levers, paper.width);
      else pen("text", { class: "soft middle", x: paper.width / 2, y: HEIGHT / 2 }, told[0]);
    });
    paper.image.setAttribute("aria-label", told.join(". "));
  }

  show();
  return { node: paper.node, show };
}

/** Points [heel, GZ], with the features that lie between those given. */
function leversOf(condition) {
  const points = (condition?.gz ?? []).filter(({ heel }) => heel >= 0).map(({ heel, gz }) => [heel, gz]);
  const last = Math.max(...points.map(([heel]) => heel));
  for (const [heel, lever] of [[condition?.gz_max_angle, condition?.gz_max], [condition?.vanishing_angle, 0]]) {
    if (heel < last && points.every(([other]) => Math.abs(other - heel) > 0.05)) points.push([heel, lever]);
  }
  return points.sort((a, b) => a[0] - b[0]);
}

/** The part up to or from a heel, which ends exactly there. */
const upTo = (points, heel) => [...points.filter(([at]) => at < heel), [heel, interpolate(points, heel)]];
const from = (points, heel) => [[heel, interpolate(points, heel)], ...points.filter(([at]) => at > heel)];

function rangeOf(levers, gm, isInclined) {
  const crest = levers.reduce((best, point) => (point[1] > best[1] ? point : best));
  // The tangent's end is shown where that does not squash the curve.
  const top = Math.max(crest[1], gm < 1.6 * crest[1] ? gm + levers[0][1] : 0, 0.05);
  // Far past vanishing she only falls further.
  const rising = levers.filter(([heel]) => heel <= crest[0]).map(([, lever]) => lever);
  const floor = Math.min(crest[1] > 0.02 ? -top / 5 : -0.5, ...rising);
  // Her angle of rest is written under the axis.
  const bottom = Math.max(Math.min(isInclined ? -top / 12 : 0, ...levers.map(([, lever]) => lever)), floor);
  const margin = 0.07 * (top - bottom);
  return [bottom < 0 ? bottom - margin : 0, top + margin];
}

/** Gives what it shows, in words. */
function draw(pen, condition, all, width) {
  const { gm, gz_max: most, gz_max_angle: mostAt, deck_edge_angle: deckEdge, flooding_angle: flooding } = condition;
  const end = Math.min(all.at(-1)[0], Math.max(60, (condition.vanishing_angle ?? 180) + 5)), levers = upTo(all, end);
  const rest = Math.abs(condition.loll || condition.list || 0), isInclined = rest >= 0.25 && rest <= end;
  const [low, high] = rangeOf(levers, gm, isInclined);
  const [x, y] = [linear(0, end, LEFT, width - RIGHT), linear(low, high, FOOT, TOP)];
  const line = (points) => through(points.map(([heel, lever]) => [x(heel), y(lever)]));
  drawAxes(pen, x, y, end, low, high, width);

  // An inner image cuts off what runs out of the frame.
  const frame = { x: LEFT, y: TOP, width: width - LEFT - RIGHT + 1, height: FOOT - TOP + 1 };
  const counted = Math.max(0, Math.min(flooding ?? end, end));
  redraw(pen("svg", { ...frame, viewBox: Object.values(frame).join(" ") }), (inner) => {
    const righting = upTo(levers, counted).map(([heel, lever]) => [heel, Math.max(lever, 0)]);
    inner("path", { class: "righting", d: `${line([[0, 0], ...righting, [counted, 0]])}Z` });
    if (gm !== undefined) inner("path", { class: "tangent", d: line([[0, levers[0][1]], [RADIAN, levers[0][1] + gm]]) });
    inner("path", { class: "curve", d: line(upTo(levers, counted)) });
    if (counted < end) inner("path", { class: "curve uncounted", d: line(from(levers, counted)) });
  });

  const keys = [], degrees = (angle) => fixed(angle, 1);
  if (most !== undefined && mostAt !== undefined) {
    if (mostAt <= end) pen("circle", { class: "peak", cx: px(x(mostAt)), cy: px(y(most)), r: 3.5 });
    keys.push(["peak", say("drawing.greatest_gz", { gz: fixed(most, 2), angle: degrees(mostAt) })]);
  }
  if (gm !== undefined) keys.push(["tangent", say("drawing.gm", { gm: fixed(gm, 2) })]);
  const uprights = [["deck-edge", deckEdge, "drawing.deck_edge"], ["flooding", flooding, "drawing.flooding"]];
  for (const [style, angle, words] of uprights) {
    if (angle === undefined) continue;
    if (angle >= 0 && angle <= end) pen("path", { class: style, d: `M${px(x(angle))} ${TOP}V${FOOT}` });
    keys.push([style, say(words, { angle: degrees(angle) })]);
  }
  const told = [say("drawing.gz_curve"), ...keys.map(([, text]) => text)];
  if (counted < end && from(levers, counted).some(([, lever]) => lever > low)) {
    pen("text", { class: "soft end", x: width - RIGHT - 22, y: TOP - 7 }, say("drawing.not_counted"));
    pen("path", { class: "uncounted", d: `M${width - RIGHT - 18} ${TOP - 11}h18` });
  }
  if (isInclined) {
    told.push(say(condition.loll || gm < 0 ? "drawing.loll" : "drawing.list", { angle: degrees(rest) }));
    pen("circle", { class: "rest", cx: px(x(rest)), cy: px(y(0)), r: 3.5 });
    const isLate = rest > 0.6 * end;
    pen("text", { class: isLate ? "haloed end" : "haloed", x: px(x(rest) + (isLate ? -7 : 8)), y: px(y(0) + 12) }, told.at(-1));
  }
  drawKeys(pen, keys, width);
  return told;
}

function drawAxes(pen, x, y, end, low, high, width) {
  const step = roundStep(high - low, 6), levers = multiples(step, low, high);
  const heels = multiples(end <= 30 ? 5 : end / 10 <= width / 30 ? 10 : 20, 0, end);
  const rules = levers.map((at) => `M${LEFT} ${px(y(at))}H${width - RIGHT}`);
  rules.push(...heels.map((at) => `M${px(x(at))} ${TOP}V${FOOT}`));
  pen("path", { class: "grid", d: rules.join("") });
  pen("path", { class: "axis", d: `M${LEFT} ${TOP}V${FOOT}M${LEFT} ${px(y(0))}H${width - RIGHT}` });
  pen("text", { class: "heading", x: 0, y: TOP - 7 }, say("drawing.gz_axis"));
  for (const at of heels) pen("text", { class: "soft middle", x: px(x(at)), y: FOOT + 13 }, `${at}°`);
  for (const at of levers) pen("text", { class: "soft end", x: LEFT - 4, y: px(y(at) + 4) }, tickLabel(at, step));
}

function drawKeys(pen, keys, width) {
  keys.forEach(([style, text], place) => {
    const [x, y] = [place % 2 ? Math.round(Math.min(0.6 * width, 220)) : 0, FOOT + 26 + 15 * Math.floor(place / 2)];
    if (style === "peak") pen("circle", { class: style, cx: x + 9, cy: y, r: 3.5 });
    else pen("path", { class: style, d: `M${x} ${y}h18` });
    pen("text", { x: x + 22, y: y + 4 }, text);
  });
}
