// Numbers as places and as labels.

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** Takes `from` to `start` and `to` to `end`. */
export const linear = (from, to, start, end) => (value) => start + ((value - from) * (end - start)) / (to - from);

/** Straight between points [x, y] whose x rises, and level beyond them. */
export function interpolate(points, x) {
  const next = points.findIndex((point) => point[0] >= x);
  if (next <= 0) return points.at(next)[1];
  const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
  return linear(x0, x1, y0, y1)(x);
}

/** The least of 1, 2 or 5 times a power of ten that parts `span` into no more than `most` steps. */
export function roundStep(span, most) {
  const least = span / Math.max(most, 1), power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least * (1 - 1e-9));
}

export function multiples(step, low, high) {
  const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
  return Array.from({ length: last - first + 1 }, (_, count) => (first + count) * step);
}

/** With a true minus, and none before a zero. */
export function fixed(value, decimals = 0) {
  const size = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(size) ? `−${size}` : size;
}

export const tickLabel = (value, step) => fixed(value, clamp(-Math.floor(Math.log10(step) + 1e-9), 0, 6));
