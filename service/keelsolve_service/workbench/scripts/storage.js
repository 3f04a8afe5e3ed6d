// A browser may forbid storage, or have it full. The page works without.

export function recall(area, name) {
  try {
    return JSON.parse(window[area].getItem(`keelsolve.${name}`));
  } catch {
    return null;
  }
}

/** False if it could not be kept. What was kept before is then gone, so that it cannot pass for this. */
export function keep(area, name, value) {
  try {
    window[area].removeItem(`keelsolve.${name}`);
    window[area].setItem(`keelsolve.${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
