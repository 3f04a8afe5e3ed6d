// Tanks and holds: a box in each view, with its level in the profile and its per cent in the plan.

import { svg } from "../../dom.js";
import { say } from "../../language.js";
import { centreOf, partsOf } from "./boxes.js";
import { encloses } from "./hull.js";
import { clamp, fixed, interpolate } from "./scales.js";
import { px, shortened, update, widthOf } from "./sheet.js";

// Pixels: a box in the profile needs this height for two lines of text.
const LOW = 32;
// A longer id goes by its initials even where it fits, so that sister tanks are labelled alike.
const LONGEST_ID = 12;

/** Its name if that fits; or else its id, or the initials of that: `double_bottom_1_port` is DB1P. */
function labelFor({ id, name, kind }, { width, height }, view) {
  if (height < 10.5) return "";
  if (view === "row") return shortened(name, width - 4);
  const words = id.split(/[\s_-]+/).filter(Boolean);
  const initials = words.map((word) => (/\d/.test(word) ? word : [...word][0].toUpperCase())).join("");
  // A long label would hide the level in a low box.
  const isLow = view === "profile" && height < LOW;
  const full = name === id && kind === "hold" && /^\d+$/.test(id) ? say("drawing.hold", { id }) : name;
  const fits = (text) => widthOf(text) <= (isLow ? width / 2 : width - 3);
  const choices = [full, id].filter((text) => text !== id || words.length === 1 || id.length <= LONGEST_ID);
  return [...choices, ...(words.length > 1 ? [initials] : [])].find(fits) ?? "";
}

/** Clear of what is drawn over it: her deck and waterline in the profile, and G and weights on the centreline in the plan. */
function labelPlace({ view, open }, views, deck) {
  let [top, foot] = [open.y, open.y + open.height];
  const middle = view === "plan" && views.y(0);
  if (view === "plan" && middle - top >= 13 && middle < foot - 1) foot = middle - 2;
  if (view === "profile" && deck > top && foot - deck >= 12) top = deck;
  const lines = foot - top >= (view === "profile" ? LOW : 24) && open.width >= 34 ? 2 : 1, spare = (foot - top - 11 * lines) / 2;
  return { x: px(open.x + open.width / 2), y: px(top + (view === "profile" ? Math.min(spare, 3) : spare) + 9.5), lines };
}

/** Also gives the part its nodes that change, and those that are `raised` over all the boxes. */
function drawPart(part, views, { clips, polygons, deck }, fills) {
  const { space, view, box, open, isOutline } = part;
  part.title = svg("title");
  part.contents = svg("rect", { class: "contents", fill: fills[space.use] });
  // One that lies outside her is not cut away, so that the mistake can be seen.
  const clip = polygons?.[view] && encloses(polygons[view], centreOf(open ?? box)) ? `url(#${clips[view]})` : undefined;
  const name = open && !isOutline && labelFor(space, open, view);
  if (name) {
    const { x, y, lines } = labelPlace(part, views, deck);
    part.lettered = { x, y: y + 5.5 * (lines - 1), half: widthOf(name) / 2, lines };
    part.label = svg("text", { class: "middle haloed", x, y }, name);
    if (lines > 1) part.reading = svg("text", { class: "middle haloed", x, y: y + 11 });
  }
  if (view === "profile") part.surface = svg("path", { class: "surface" });
  // The surface of a tank that lies behind its sister is seen through her.
  if (part.surface && part.covers.length && part.covers.every((other) => other.space.use === space.use)) {
    part.raised = svg("g", { class: `use-${space.use}`, "clip-path": clip }, part.surface);
  }
  const style = `space use-${space.use} in-${view}${isOutline ? " outline" : ""}`;
  return svg("g", { class: style, "data-kind": space.kind, "data-id": space.id, "clip-path": clip },
    part.title, svg("rect", { class: "room", ...box }), !isOutline && part.contents, !part.raised && part.surface,
    svg("rect", { class: "walls", ...box }));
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

/** `top` is where the rows of spaces with no place begin. `partsFor` gives a space's box in each view. */
export function drawSpaces(spaces, views, hull, fills, top, width) {
  const parts = partsOf(spaces, views, top + 16, width), lastRow = parts.findLast(({ view }) => view === "row")?.box;
  const bodies = parts.map((part) => drawPart(part, views, hull ?? {}, fills));
  const known = { tank: new Map(), hold: new Map() };
  for (const space of spaces) known[space.kind].set(space.id, { space, parts: [] });
  for (const part of parts) known[part.space.kind].get(part.space.id).parts.push(part);
  const all = [...known.tank.values(), ...known.hold.values()];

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
        if (part.reading) update(part.reading, {}, reading);
      }
    }
  }

  return {
    node: svg("g", {},
      lastRow && svg("text", { class: "soft", x: 1, y: px(top + 11) }, say("drawing.unplaced")),
      bodies, svg("g", { class: "inert" }, parts.map((part) => part.raised))),
    labels: svg("g", { class: "inert" }, parts.flatMap((part) => [part.label, part.reading])),
    lettered: parts.flatMap((part) => part.lettered ?? []),
    bottom: lastRow ? lastRow.y + lastRow.height + 2 : top,
    partsFor: (kind, id) => (kind === "tank" || kind === "hold" ? known[kind].get(id)?.parts : undefined) ?? [],
    show,
  };
}
