// Where each space's box lies in each view, and which lies on which, so that every one can be seen and clicked.

import { clamp } from "./scales.js";
import { px } from "./sheet.js";

// Pixels: the least side of a box; the least patch that can be clicked; a space of no place, in its row.
const [LEAST, PATCH, CELL] = [2, 3, { width: 76, height: 20, gap: 4 }];

function boxOf([x0, x1], [y0, y1]) {
  const [width, height] = [Math.max(x1 - x0, LEAST), Math.max(y1 - y0, LEAST)];
  return { x: px((x0 + x1 - width) / 2), y: px((y0 + y1 - height) / 2), width: px(width), height: px(height) };
}

export const centreOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

/** Neighbours that share a bulkhead do not. */
const overlap = (a, b) =>
  Math.min(a.x + a.width - b.x, b.x + b.width - a.x, a.y + a.height - b.y, b.y + b.height - a.y) > 0.1;

const area = ({ width, height }) => (Math.min(width, height) < LEAST ? 0 : width * height);

/** The largest rectangle, or near it, that is left of `box` once each of `covers` is cut from it. */
function uncovered(box, covers) {
  let pieces = [box];
  for (const cover of covers) {
    const [right, foot] = [cover.x + cover.width, cover.y + cover.height];
    const beside = (one) => [
      { ...one, width: cover.x - one.x }, { ...one, x: right, width: one.x + one.width - right },
      { ...one, height: cover.y - one.y }, { ...one, y: foot, height: one.y + one.height - foot },
    ];
    pieces = pieces.flatMap((one) => (overlap(one, cover) ? beside(one) : one)).filter(area);
    pieces = pieces.sort((a, b) => area(b) - area(a)).slice(0, 8);
  }
  return pieces[0];
}

/** From the bottom up. Small boxes lie on large ones, and starboard on port. Each gains what `covers` it, and is `open`. */
function stacked(parts, rank) {
  const size = ({ box }) => Math.round(area(box)), side = ({ space }) => space.across[0];
  parts.sort((a, b) => rank(a.space) - rank(b.space) || size(b) - size(a) || side(b) - side(a));
  parts.forEach((part, place) => {
    part.covers = parts.slice(place + 1).filter(({ box }) => overlap(box, part.box));
    part.open = uncovered(part.box, part.covers.map(({ box }) => box));
  });
  return parts;
}

/** In the profile her cargo hides the wing tanks. In the plan the tanks are seen through the holds. */
function inViews(spaces, { x, y, z }) {
  const part = (space, view, span, down) => ({ space, view, box: boxOf(space.along.map(x), span.map(down).reverse()) });
  const profile = spaces.filter((space) => space.up).map((space) => part(space, "profile", space.up, z));
  const plan = spaces.flatMap((space) => (space.wings ?? [space.across]).map((span) => part(space, "plan", span, y)));
  stacked(profile, ({ use }) => Number(use === "cargo"));
  for (const one of stacked(plan, ({ kind }) => Number(kind === "tank"))) {
    // Scraps of cargo between the tanks would be misread.
    one.isOutline = one.space.kind === "hold" && one.space.up && !(one.open && area(one.open) > 0.6 * area(one.box));
  }
  return [...profile, ...plan];
}

/** A space that others cover in both views gets a tab, on top of them all. */
function tabsFor(parts) {
  const isOpen = ({ open, box }) => open && (open === box || Math.min(open.width, open.height) >= PATCH);
  const seen = new Set(parts.filter(isOpen).map(({ space }) => space)), tabs = [];
  for (const { space, box } of parts.filter((part) => part.view === "plan" && !seen.has(part.space))) {
    const side = px(clamp(Math.min(box.width, box.height) / 2, PATCH, 8)), tab = { ...box, width: side, height: side };
    while (tabs.some((other) => overlap(other.box, tab))) tab.x = px(tab.x + side);
    tabs.push({ space, view: "tab", box: tab });
  }
  return tabs;
}

function inRows(spaces, top, width) {
  const [across, down] = [CELL.width + CELL.gap, CELL.height + CELL.gap], columns = Math.floor(width / across);
  return spaces.map((space, place) => {
    const [x, y] = [1 + (place % columns) * across, px(top + Math.floor(place / columns) * down)];
    const box = { x, y, width: CELL.width, height: CELL.height };
    return { space, view: "row", box, open: box };
  });
}

/** Each is a `space`'s `box` in one `view`, in the order of painting. Spaces of no place stand in rows from `top`. */
export function partsOf(spaces, views, top, width) {
  const placed = views ? inViews(spaces.filter((space) => space.along), views) : [];
  return [...placed, ...tabsFor(placed), ...inRows(spaces.filter((space) => !space.along), top, width)];
}
