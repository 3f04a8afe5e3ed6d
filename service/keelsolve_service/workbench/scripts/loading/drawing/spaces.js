// Tanks and holds: a box in each view, with its level in the profile and its per cent in the plan.

import { svg } from "../../dom.js";
import { say } from "../../language.js";
import { encloses } from "./hull.js";
import { clamp, fixed, interpolate } from "./scales.js";
import { px, shortened, update, widthOf } from "./sheet.js";

// Pixels: the least side of a box; the least patch that can be clicked; a space of no place, in its row.
const [LEAST, PATCH, CELL] = [2, 3, { width: 76, height: 20, gap: 4 }];

function boxOf([x0, x1], [y0, y1]) {
  const [width, height] = [Math.max(x1 - x0, LEAST), Math.max(y1 - y0, LEAST)];
  return { x: px((x0 + x1 - width) / 2), y: px((y0 + y1 - height) / 2), width: px(width), height: px(height) };
}

export const centreOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** The largest rectangle, or near it, that is left of `box` once each of `covers` is cut from it. */
function uncovered(box, covers) {
  const area = ({ width, height }) => (Math.min(width, height) < LEAST ? 0 : width * height);
  let pieces = [box];
  for (const cover of covers) {
    const [right, foot] = [cover.x + cover.width, cover.y + cover.height];
    const beside = (one) => [
      { ...one, width: cover.x - one.x }, { ...one, x: right, width: one.x + one.width - right },
      { ...one, height: cover.y - one.y }, { ...one, y: foot, height: one.y + one.height - foot },
    ];
    if (!pieces.some((one) => overlap(one, cover))) continue;
    pieces = pieces.flatMap((one) => (overlap(one, cover) ? beside(one) : one)).filter(area);
    pieces = pieces.sort((a, b) => area(b) - area(a)).slice(0, 8);
  }
  return pieces[0];
}

/** From the bottom up. Small boxes lie on large ones; holds lie over tanks in the profile, and under them in the plan. */
function stacked(parts, view) {
  const rank = ({ space }) => ((space.kind === "hold") === (view === "profile") ? 1 : 0);
  const size = ({ box }) => Math.round(box.width * box.height);
  parts.sort((a, b) => rank(a) - rank(b) || size(b) - size(a));
  parts.forEach((part, place) => (part.open = uncovered(part.box, parts.slice(place + 1).map(({ box }) => box))));
  return parts;
}

function placed(spaces, views) {
  const { x, y, z } = views;
  const inView = (view, key, down) =>
    stacked(
      spaces.filter((space) => space[key]).map((space) => ({ space, view, box: boxOf(space.along.map(x), space[key].map(down).reverse()) })),
      view,
    );
  return [...inView("profile", "up", z), ...inView("plan", "across", y)];
}

/** Those whose place is not known stand in rows under her. */
function inRows(spaces, top, width) {
  const columns = Math.floor(width / (CELL.width + CELL.gap));
  return spaces.map((space, place) => {
    const [x, y] = [1 + (place % columns) * (CELL.width + CELL.gap), top + Math.floor(place / columns) * (CELL.height + CELL.gap)];
    const box = { x, y: px(y), width: CELL.width, height: CELL.height };
    return { space, view: "row", box, open: box };
  });
}

/** A space that others cover in both views gets a tab, on top of them all. */
function tabsFor(parts) {
  const seen = new Set(parts.filter(({ open, box }) => open && (open === box || Math.min(open.width, open.height) >= PATCH)).map(({ space }) => space));
  const tabs = [];
  for (const { space, box } of parts.filter((part) => part.view === "plan" && !seen.has(part.space))) {
    const side = clamp(Math.min(box.width, box.height) / 2, PATCH, 8);
    const tab = { x: box.x, y: box.y, width: px(side), height: px(side) };
    while (tabs.some((other) => overlap(other.box, tab))) tab.x = px(tab.x + side + 0.01);
    tabs.push({ space, view: "tab", box: tab });
  }
  return tabs;
}

/** Its name if that fits; or else its id, or the initials of that: `double_bottom_1_port` is DB1P. */
function labelFor({ id, name, kind }, { width, height }, view) {
  if (height < 10) return "";
  if (view === "row") return shortened(name, width - 4);
  const words = id.split(/[\s_-]+/).filter(Boolean);
  const initials = words.map((word) => (/\d/.test(word) ? word : [...word][0].toUpperCase())).join("");
  const full = name === id && kind === "hold" && /^\d+$/.test(id) ? say("drawing.hold", { id }) : name;
  return [full, id, ...(words.length > 1 ? [initials] : [])].find((text) => widthOf(text) <= width - 3) ?? "";
}

function drawPart(part, { clips, polygons }, fills) {
  const { space, view, box, open } = part;
  part.title = svg("title");
  part.contents = svg("rect", { class: "contents", fill: fills[space.use] });
  // One that lies outside her is not cut away, so that the mistake can be seen.
  const clip = polygons?.[view] && encloses(polygons[view], centreOf(box)) ? `url(#${clips[view]})` : undefined;
  const name = open && labelFor(space, open, view);
  if (name) {
    const [x, y] = centreOf(open), hasTwoLines = open.height >= 26 && open.width >= 32;
    part.label = svg("text", { class: "middle haloed", x: px(x), y: px(y + (hasTwoLines ? -2 : 4)) }, name);
    if (hasTwoLines) part.reading = svg("text", { class: "middle haloed" });
    part.readingAt = { x: px(x), y: px(y + 10) };
  }
  if (view === "profile") part.surface = svg("path", { class: "surface" });
  part.clip = clip;
  return svg("g", { class: `space ${space.kind} use-${space.use} in-${view}`, "data-kind": space.kind, "data-id": space.id, "clip-path": clip },
    part.title, svg("rect", { class: "room", ...box }), part.contents, svg("rect", { class: "walls", ...box }));
}

function fill(part, percent, views) {
  const { box, space, view } = part, share = clamp(percent / 100, 0, 1);
  if (view !== "profile") return update(part.contents, { ...box, width: px(box.width * share) });
  const foot = box.y + box.height;
  const height = share && clamp(foot - views.z(interpolate(space.levels, 100 * share)), 0.5, box.height);
  update(part.contents, { ...box, y: px(foot - height), height: px(height) });
  update(part.surface, { d: share > 0 && share < 1 ? `M${box.x} ${px(foot - height)}h${box.width}` : "" });
}

function told({ kind, id, name }, item) {
  const values = { name: kind === "hold" && name === id ? say("drawing.hold", { id }) : name };
  if (item === undefined) return values.name;
  if (!item.mass) return say("drawing.empty", values);
  const mass = fixed(item.mass, 1);
  if (item.percent === undefined) return say("drawing.no_level", { ...values, mass });
  return say("drawing.contents", { ...values, mass, percent: fixed(item.percent, 1) });
}

const EMPTY = { mass: 0, percent: 0 };

/** `top` is where the rows of spaces with no place begin. `partsOf` gives a space's box in each view. */
export function drawSpaces(spaces, views, hull, fills, top, width) {
  const inViews = views ? placed(spaces, views) : [];
  const rows = inRows(spaces.filter((space) => !space.along), top + 16, width);
  const parts = [...inViews, ...tabsFor(inViews), ...rows];
  const bodies = parts.map((part) => drawPart(part, hull ?? {}, fills));
  const known = { tank: new Map(), hold: new Map() };
  for (const space of spaces) known[space.kind].set(space.id, { space, parts: [] });
  for (const part of parts) known[part.space.kind].get(part.space.id).parts.push(part);
  const all = [...known.tank.values(), ...known.hold.values()];
  // The surface of a tank that lies behind its sister is seen through her.
  const surfaces = parts.filter((part) => part.surface).map(({ space, clip, surface }) =>
    svg("g", { class: `use-${space.use}`, "clip-path": clip }, surface));

  /** With no `items`, nothing is known of their contents. */
  function show(items) {
    for (const one of all) one.item = items && EMPTY;
    for (const item of items ?? []) {
      const one = (item.kind === "tank" || item.kind === "hold") && known[item.kind].get(item.id);
      if (one) one.item = item;
    }
    for (const one of all) {
      const { item, shown } = one;
      if (shown && shown.mass === item?.mass && shown.percent === item?.percent) continue;
      one.shown = { mass: item?.mass, percent: item?.percent };
      const title = told(one.space, item), hasNoLevel = Boolean(item?.mass) && item.percent === undefined;
      const reading = hasNoLevel ? `${fixed(item.mass)} t` : item?.mass ? `${fixed(item.percent)} %` : "";
      for (const part of one.parts) {
        update(part.title, {}, title);
        fill(part, hasNoLevel ? 100 : (item?.percent ?? 0), views);
        part.contents.classList.toggle("no-level", hasNoLevel);
        if (part.reading) update(part.reading, part.readingAt, reading);
      }
    }
  }

  return {
    node: svg("g", {},
      rows.length && svg("text", { class: "soft", x: 1, y: px(top + 11) }, say("drawing.unplaced")),
      bodies, svg("g", { class: "inert" }, surfaces)),
    labels: svg("g", { class: "inert" }, parts.flatMap((part) => [part.label, part.reading])),
    bottom: rows.length ? rows.at(-1).box.y + CELL.height + 2 : top,
    partsOf: (kind, id) => (kind === "tank" || kind === "hold" ? known[kind].get(id)?.parts : undefined) ?? [],
    show,
  };
}
