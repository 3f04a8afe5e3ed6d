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

/** False if it could not be kept. What was kept before is then still there. */
export function keepSafely(area, name, value) {
  try {
    window[area].setItem(`keelsolve.${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export function forget(area, name) {
  try {
    window[area].removeItem(`keelsolve.${name}`);
  } catch {
    // Where storage is forbidden, nothing was kept.
  }
}

/** The whole names, as `recall` takes them, of all that starts with `prefix`. */
export function namesKept(area, prefix) {
  try {
    const keys = Object.keys(window[area]).filter((key) => key.startsWith(`keelsolve.${prefix}`));
    return keys.map((key) => key.slice("keelsolve.".length)).sort();
  } catch {
    return [];
  }
}
