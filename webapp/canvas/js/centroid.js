// @ts-check
// The centroid of a plane area that is given as parts, each an outline followed by its holes.

import { minus, plus } from "./plane.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {[Point, Point]} Side
 * @typedef {[number, number, number]} Patch An area, and the x and y of its centroid.
 */

// Looking for crossings takes quadratic time. Longer outlines come from maps, where they do not cross.
const MOST_SIDES_UNTANGLED = 100;

/** @param {Point[]} ring @returns {Side[]} */
const sidesOf = (ring) => ring.map((corner, index) => [ring[(index || ring.length) - 1], corner]);

/** @param {Point} a @param {Point} b */
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];

/**
 * Triangles fanned out from the origin; those of a hole count against its outline.
 * @param {Point[][][]} parts
 * @returns {Patch[]}
 */
const triangles = (parts) =>
  parts.flatMap((rings) =>
    rings.flatMap((ring, index) => {
      const sides = sidesOf(ring);
      const sign = Math.sign(sides.reduce((sum, [a, b]) => sum + cross(a, b), 0)) * (index ? -1 : 1);
      return sides.map(
        ([a, b]) => /** @type {Patch} */ ([(sign * cross(a, b)) / 2, (a[0] + b[0]) / 3, (a[1] + b[1]) / 3]),
      );
    }),
  );

/** @param {Side[]} sides The heights at which they cross. */
function crossingHeights(sides) {
  const heights = [];
  for (const [index, [a, b]] of sides.entries()) {
    for (const [c, d] of sides.slice(0, index)) {
      const [first, second, gap] = [minus(b, a), minus(d, c), minus(c, a)];
      const [along, across] = [cross(gap, second) / cross(first, second), cross(gap, first) / cross(first, second)];
      if (along > 0 && along < 1 && across > 0 && across < 1) heights.push(a[1] + along * first[1]);
    }
  }
  return heights;
}

/**
 * The stretches of a level line that lie in any part, from left to right and without overlap.
 * @param {Side[][]} parts
 * @param {number} y
 */
function covered(parts, y) {
  const stretches = parts.flatMap((sides) => {
    const xs = sides
      .filter(([a, b]) => a[1] > y !== b[1] > y)
      .map(([a, b]) => a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
      .sort((a, b) => a - b);
    return xs.flatMap((x, index) => (index % 2 ? [[xs[index - 1], x]] : []));
  });
  let reached = -Infinity;
  return stretches
    .sort((a, b) => a[0] - b[0])
    .map(([left, right]) => [Math.max(left, reached), (reached = Math.max(reached, right))]);
}

/**
 * Level strips. Between corners and crossings a strip's moments are quadratic in y, so two Gauss points are exact.
 * @param {Side[][]} parts
 * @returns {Patch[]}
 */
function strips(parts) {
  const sides = parts.flat();
  const levels = [...new Set([...sides.map(([a]) => a[1]), ...crossingHeights(sides)])].sort((a, b) => a - b);
  return levels.slice(1).flatMap((top, index) => {
    const half = (top - levels[index]) / 2;
    return [-1, 1].flatMap((sign) => {
      const y = top - half + (sign * half) / Math.sqrt(3);
      return covered(parts, y).map(([from, to]) => /** @type {Patch} */ ([half * (to - from), (from + to) / 2, y]));
    });
  });
}

/**
 * Overlapping parts count once, and a bow-tie keeps both halves. Null if there is no area.
 * @param {Point[][][]} parts
 * @returns {Point | null}
 */
export function centroid(parts) {
  const origin = parts[0][0][0];
  const near = parts.map((rings) => rings.map((ring) => ring.map((corner) => minus(corner, origin))));
  const sides = near.map((rings) => rings.flatMap(sidesOf));
  const all = sides.flat();
  const tangled = all.length <= MOST_SIDES_UNTANGLED && (parts.length > 1 || crossingHeights(all).length > 0);
  let [area, x, y] = [0, 0, 0];
  for (const patch of tangled ? strips(sides) : triangles(near)) {
    area += patch[0];
    x += patch[0] * patch[1];
    y += patch[0] * patch[2];
  }
  const size = all.reduce((most, [corner]) => Math.max(most, Math.hypot(...corner)), 0);
  return area > 1e-13 * size ** 2 ? plus(origin, [x / area, y / area]) : null;
}
