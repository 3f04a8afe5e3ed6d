// What the pictures are drawn on. One unit is one pixel at any width, so that their text stays legible.

import { element, svg } from "../../dom.js";

const NARROWEST = 200;

/** An image as wide as its container. `onWidth` is called when that changes. */
export function sheet(name, usualWidth, onWidth) {
  const image = svg("svg", { role: "img" });
  // It has no height, so drawing at another width does not set the observer off again.
  const ruler = element("div");
  const made = {
    node: element("div", { class: `picture ${name}` }, ruler, image),
    image,
    width: usualWidth,
    setHeight: (height) => image.setAttribute("viewBox", `0 0 ${made.width} ${Math.ceil(height)}`),
  };
  new ResizeObserver(([{ contentRect }]) => {
    const width = Math.max(Math.round(contentRect.width), NARROWEST);
    if (!contentRect.width || width === made.width) return;
    made.width = width;
    onWidth();
  }).observe(ruler);
  return made;
}

const lastSet = new WeakMap();

/** Touches only what has changed since the last call, and takes off what is no longer given. */
export function update(node, attributes, text) {
  const last = lastSet.get(node) ?? { attributes: {} };
  for (const name in last.attributes) if (attributes[name] === undefined) node.removeAttribute(name);
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined && value !== last.attributes[name]) node.setAttribute(name, value);
  }
  if (text !== last.text) node.textContent = text ?? "";
  lastSet.set(node, { attributes, text });
}

/** Calls `drawing` with a pen that uses the group's nodes again, in their order. The pen gives the node. */
export function redraw(group, drawing) {
  let next = group.firstElementChild;
  drawing((tag, attributes, text) => {
    let node = next;
    if (node?.localName === tag) next = node.nextElementSibling;
    else group.insertBefore((node = svg(tag)), next);
    update(node, attributes, text);
    return node;
  });
  while (next) {
    const spare = next;
    next = next.nextElementSibling;
    spare.remove();
  }
}

export const px = (value) => Math.round(value * 100) / 100;

export const through = (points) => points.map(([x, y], place) => `${place ? "L" : "M"}${px(x)} ${px(y)}`).join("");

/** Near enough for type of 11 px. To measure it would force a layout. */
export const widthOf = (text) => 5.9 * text.length;

export const shortened = (text, width) => {
  const letters = [...text], room = Math.floor(width / widthOf("n"));
  return letters.length <= room ? text : `${letters.slice(0, Math.max(room - 1, 0)).join("")}…`;
};
