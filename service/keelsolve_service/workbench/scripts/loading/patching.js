// Writing to the page only where it differs. This runs at every keystroke, and a node that is kept is not styled again.

import { element } from "../dom.js";

export function set(holder, key, value) {
  if (holder[key] !== value) holder[key] = value;
}

/** As `element`, but only its description, which is far cheaper to make and to compare. It has no listeners. */
export const part = (tag, attributes = {}, ...children) => ({
  tag,
  attributes,
  children: children.flat().filter(Boolean),
});

export const built = (one) => (one.tag ? element(one.tag, one.attributes, one.children.map(built)) : one);

const isAlike = ({ tag, attributes }, other) =>
  tag === other.tag && (!tag || JSON.stringify(attributes) === JSON.stringify(other.attributes));

function change(parent, before, after) {
  let node = parent.firstChild;
  after.forEach((one, place) => {
    const [kept, was] = [node, before[place]];
    node = node?.nextSibling;
    if (!kept) parent.append(built(one));
    else if (!isAlike(was, one)) kept.replaceWith(built(one));
    else if (one.tag) change(kept, was.children, one.children);
    else if (one !== was) kept.data = one;
  });
  for (let count = before.length; count > after.length; count--) parent.lastChild.remove();
}

const lastParts = new WeakMap();

/** Gives the parent these parts as its children. Nothing else may write to it. */
export function patch(parent, parts) {
  change(parent, lastParts.get(parent) ?? [], parts);
  lastParts.set(parent, parts);
}
