// @ts-check
// Geometry on a sphere. Points are [longitude, latitude] in degrees, and lengths are angles in radians.

/** @typedef {import("./types.js").Point} Point */

export const DEGREE = Math.PI / 180;
export const EARTH_METRES = 6371008.8;

/**
 * The longitude of the same meridian that lies within half a turn of `middle`.
 * @param {number} longitude
 * @param {number} middle
 */
export const nearMeridian = (longitude, middle = 0) =>
  Math.abs(longitude - middle) <= 180 ? longitude : longitude - 360 * Math.round((longitude - middle) / 360);

/** @param {Point} point */
export function toVector([longitude, latitude]) {
  const ring = Math.cos(latitude * DEGREE);
  return [ring * Math.cos(longitude * DEGREE), ring * Math.sin(longitude * DEGREE), Math.sin(latitude * DEGREE)];
}

/** @param {number[]} vector Of any length. */
export const fromVector = ([x, y, z]) => [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.hypot(x, y)) / DEGREE];

/**
 * The way from `start` to `end` as [east, north]: it points along their great circle and is as long as the arc.
 * @param {Point} start
 * @param {Point} end
 */
export function arcOffset(start, end) {
  const [x, east, z] = toVector([end[0] - start[0], end[1]]);
  const [sine, cosine] = [Math.sin(start[1] * DEGREE), Math.cos(start[1] * DEGREE)];
  const north = z * cosine - x * sine;
  const aside = Math.hypot(east, north);
  const arc = Math.atan2(aside, x * cosine + z * sine);
  return aside ? [(east * arc) / aside, (north * arc) / aside] : [0, arc];
}

/**
 * The inverse of `arcOffset`.
 * @param {Point} start
 * @param {Point} offset
 */
export function arcEnd(start, [east, north]) {
  const arc = Math.hypot(east, north);
  if (!arc) return start;
  const [sine, cosine] = [Math.sin(start[1] * DEGREE), Math.cos(start[1] * DEGREE)];
  const [up, aside] = [Math.cos(arc), Math.sin(arc) / arc];
  const [turn, latitude] = fromVector([
    up * cosine - north * aside * sine,
    east * aside,
    up * sine + north * aside * cosine,
  ]);
  return [nearMeridian(start[0] + turn), latitude];
}

/**
 * The point under the centre of mass.
 * @param {Point[]} points
 */
export const sphereMean = (points) =>
  fromVector(points.map(toVector).reduce((sum, vector) => sum.map((value, axis) => value + vector[axis])));

/**
 * The point under the middle of the points' bounding box in space.
 * @param {Point[]} points
 */
export function boxMiddle(points) {
  const vectors = points.map(toVector);
  /** @param {(a: number, b: number) => number} pick */
  const corner = (pick) => vectors.reduce((best, vector) => best.map((value, axis) => pick(value, vector[axis])));
  const [low, high] = [corner(Math.min), corner(Math.max)];
  return fromVector(low.map((value, axis) => value + high[axis]));
}

/** @param {Point} offset @param {(length: number) => number} change */
function withLength(offset, change) {
  const length = Math.hypot(...offset);
  return offset.map((part) => length && (part * change(length)) / length);
}

/**
 * A point on Lambert's equal-area chart about `middle`.
 * @param {Point} middle
 * @param {Point} point
 */
export const toEqualArea = (middle, point) => withLength(arcOffset(middle, point), (arc) => 2 * Math.sin(arc / 2));

/** @param {Point} middle @param {Point} point */
export const fromEqualArea = (middle, point) =>
  arcEnd(
    middle,
    withLength(point, (chord) => 2 * Math.asin(Math.min(1, chord / 2))),
  );
