// Writing to the page only where it differs. This runs at every keystroke, and a node that is kept is not styled again.

export function set(holder, key, value) {
  if (holder[key] !== value) holder[key] = value;
}

const isAlike = (one, other) =>
  one instanceof Text ? other instanceof Text : one.cloneNode().isEqualNode(other.cloneNode());

/** As `replaceChildren`, but nodes that differ only in their text are kept. So none of them may have a listener. */
export function patch(parent, children) {
  const old = [...parent.childNodes];
  children.forEach((child, place) => {
    const kept = old[place];
    if (!kept) parent.append(child);
    else if (kept.isEqualNode(child)) return;
    else if (!isAlike(kept, child)) kept.replaceWith(child);
    else if (kept instanceof Text) set(kept, "data", child.data);
    else patch(kept, [...child.childNodes]);
  });
  for (const spare of old.slice(children.length)) spare.remove();
}
