// @ts-check
// Delaunay neighbours, by their definition: two points are neighbours if some circle through both holds no other.

import { groupsOf, range } from "./graphs.js";

/**
 * @typedef {import("./graphs.js").Pair} Pair
 * @typedef {number[]} Point
 * @typedef {object} Geometry
 * @property {(a: Point, b: Point, c: Point) => number} side Positive if c is to the left of the way from a to b.
 * @property {(a: Point, b: Point, c: Point) => number} power Negative if c is in the circle with the diameter ab.
 */

const TIE = 1e-9;

/** @type {Geometry} */
export const FLAT = {
  side: (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]),
  power: (a, b, c) => (c[0] - a[0]) * (c[0] - b[0]) + (c[1] - a[1]) * (c[1] - b[1]),
};

/** @type {Geometry} Points are unit vectors. */
export const ROUND = {
  side: (a, b, c) =>
    a[0] * ((b[1] - a[1]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[1] - a[1])) +
    a[1] * ((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) +
    a[2] * FLAT.side(a, b, c),
  power: (a, b, c) => FLAT.power(a, b, c) + (c[2] - a[2]) * (c[2] - b[2]),
};

/**
 * How freely an empty circle through two points can move: negative if there is none, and 0 if there is just one.
 * @param {Point[]} points
 * @param {Geometry} geometry
 * @param {Point} a
 * @param {Point} b
 */
function freedom(points, { side, power }, a, b) {
  let [low, high] = [-Infinity, Infinity];
  for (const c of points) {
    if (c === a || c === b) continue;
    const [aside, outside] = [side(a, b, c), power(a, b, c)];
    if (Math.abs(aside) <= TIE * Math.abs(outside)) {
      if (outside < 0) return -1;
    } else if (aside > 0) high = Math.min(high, outside / aside);
    else low = Math.max(low, outside / aside);
    if (high - low < -TIE) return -1;
  }
  return high - low > TIE ? 1 : 0;
}

/**
 * A repeated centre shares its twin's neighbours. Where points lie on one circle, `preferred` edges are taken first.
 * @param {Point[]} centres
 * @param {Geometry} geometry
 * @param {(i: number, j: number) => boolean} preferred
 * @returns {Pair[]}
 */
export function delaunay(centres, geometry, preferred) {
  const keys = centres.map(String);
  const twins = groupsOf(keys.map((key) => keys.indexOf(key)));
  const points = twins.map(([first]) => centres[first]);
  /** @type {Pair[][]} */
  const [sure, tied] = [[], []];
  for (const i of range(points.length)) {
    for (let j = 0; j < i; j++) {
      const room = freedom(points, geometry, points[i], points[j]);
      if (room >= 0) (room ? sure : tied).push([i, j]);
    }
  }
  /** @param {Pair} edge @param {Pair} other */
  const splits = ([a, b], [c, d]) =>
    new Set([a, b, c, d]).size === 4 &&
    geometry.side(points[a], points[b], points[c]) * geometry.side(points[a], points[b], points[d]) < 0;
  const rank = (/** @type {Pair} */ [i, j]) => (preferred(twins[i][0], twins[j][0]) ? 0 : 1);
  /** @type {Pair[]} */
  const taken = [];
  for (const edge of tied.sort((one, other) => rank(one) - rank(other))) {
    if (!taken.some((other) => splits(edge, other) && splits(other, edge))) taken.push(edge);
  }
  const between = [...sure, ...taken].flatMap(([i, j]) => [
    ...twins[i].map((twin) => [twin, twins[j][0]]),
    ...twins[j].map((twin) => [twin, twins[i][0]]),
  ]);
  return [...between, ...twins.flatMap((list) => list.slice(1).map((twin, index) => [list[index], twin]))];
}
