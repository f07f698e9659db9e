// Plane geometry for hit-testing and drawing. Distances that count are measured by the server.

/** @typedef {import("./types.js").Point} Point */

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Point} a @param {Point} b */
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];

/** @param {Point} a @param {Point} b */
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} share
 */
export const between = (a, b, share = 0.5) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];

/** @param {Point[]} points @returns {number[]} left, bottom, right, top */
export function boxOf(points) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

/**
 * @param {Point} point
 * @param {number[]} box
 * @param {number} margin
 */
export const inBox = ([x, y], box, margin = 0) =>
  x >= box[0] - margin && x <= box[2] + margin && y >= box[1] - margin && y <= box[3] + margin;

/** @param {number[]} box @returns {Point[]} */
export const boxCorners = ([left, bottom, right, top]) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** @param {Point} point @param {Point[]} candidates */
export const nearest = (point, candidates) =>
  candidates.reduce((best, other) => (distance(point, other) < distance(point, best) ? other : best));

/**
 * The point of a polyline that is nearest to `point`.
 * @param {Point} point
 * @param {Point[]} line
 */
export function nearestOnLine(point, line) {
  const feet = line.slice(1).map((end, index) => {
    const along = minus(end, line[index]);
    const off = minus(point, line[index]);
    const share = (along[0] * off[0] + along[1] * off[1]) / (along[0] ** 2 + along[1] ** 2 || 1);
    return between(line[index], end, Math.max(0, Math.min(1, share)));
  });
  return nearest(point, [line[0], ...feet]);
}

/** @param {Point} point @param {Point[][]} rings */
export const nearestOnRings = (point, rings) =>
  nearest(
    point,
    rings.map((ring) => nearestOnLine(point, [...ring, ring[0]])),
  );

/**
 * By the even-odd rule, so holes are outside.
 * @param {Point} point
 * @param {Point[][]} rings
 */
export function inRings([x, y], rings) {
  let inside = false;
  for (const ring of rings) {
    ring.forEach((a, index) => {
      const b = ring.at(index - 1);
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
    });
  }
  return inside;
}

/** @param {Point[]} points */
export const mean = (points) => points.reduce(plus).map((sum) => sum / points.length);

/**
 * The point halfway along the longest of a line's pieces.
 * @param {Point[][]} pieces
 */
export function middleOf(pieces) {
  const steps = (line) => line.slice(1).map((end, index) => distance(line[index], end));
  const length = (line) => steps(line).reduce((sum, step) => sum + step, 0);
  const line = pieces.reduce((longest, piece) => (length(piece) > length(longest) ? piece : longest));
  let left = length(line) / 2;
  for (const [index, step] of steps(line).entries()) {
    if (step && left <= step) return between(line[index], line[index + 1], left / step);
    left -= step;
  }
  return line[0];
}

/**
 * The corners of the convex hull.
 * @param {Point[]} points
 * @returns {Point[]}
 */
export function hull(points) {
  if (points.length < 3) return points;
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const turnsLeft = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain = [];
    for (const point of run) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2), chain.at(-1), point)) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
