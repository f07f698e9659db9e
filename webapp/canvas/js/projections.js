// @ts-check
// The charts on which a scene is drawn. The globe's two keep angles, so that small discs stay round at any zoom.

import { boxCorners, boxOf } from "./plane.js";
import { DEGREE, nearMeridian, sphereMean } from "./sphere.js";

/** @typedef {import("./types.js").Point} Point */

/**
 * @typedef {object} Chart
 * @property {(point: Point) => Point} place From the scene's coordinates to the chart's.
 * @property {(point: Point) => Point} locate The inverse of `place`.
 * @property {(point: Point) => number} stretch Chart units to a degree of arc, at a point of the scene.
 * @property {(point: Point) => boolean} conformal Whether it keeps angles around a point of the scene.
 * @property {(placed: Point, other: Point) => Point} beside A placed point, taken across the seam if `other` is there.
 * @property {(points: Point[]) => Point[][]} lines A line of short steps, placed and cut at the seam.
 * @property {(ring: Point[]) => Point[][]} rings The same for an outline, as rings to fill even-odd.
 * @property {Point[]} frame The edge of the map.
 * @property {number} [middle] The central meridian of a chart that has a seam.
 */

// Beyond this latitude Mercator's stretch is held fixed, so that the poles are on the map.
const BEND = 75;
const POLAR_LATITUDE = 70;
const FAR_LATITUDE = 80;

/** @param {number} latitude */
const mercatorY = (latitude) => Math.asinh(Math.tan(latitude * DEGREE)) / DEGREE;
const BEND_Y = mercatorY(BEND);
const BEND_STRETCH = 1 / Math.cos(BEND * DEGREE);
const POLE_Y = BEND_Y + (90 - BEND) * BEND_STRETCH;

/** @param {number} value @param {number} most */
const within = (value, most) => Math.max(-most, Math.min(most, value));

/** @param {Point} point */
const same = (point) => point;

/** @type {Chart} */
export const FLAT = {
  place: same,
  locate: same,
  stretch: () => 1,
  conformal: () => true,
  beside: same,
  lines: (points) => [points],
  rings: (ring) => [ring],
  frame: [],
};

/**
 * The pole that a ring goes round: 1 for north, -1 for south, 0 for neither.
 * @param {Point[]} ring
 */
function poleInside(ring) {
  let [turn, lean] = [0, 0];
  ring.forEach(([longitude, latitude], index) => {
    const step = nearMeridian(longitude - ring[(index || ring.length) - 1][0]);
    turn += step;
    lean += step * latitude;
  });
  return Math.abs(turn) < 180 ? 0 : Math.sign(lean / turn) || 1;
}

/** @param {Point} a @param {Point} b @param {number} x */
const crossing = (a, b, x) => [x, a[1] + ((x - a[0]) * (b[1] - a[1])) / (b[0] - a[0])];

/**
 * The part of a ring on one side of an upright line.
 * @param {Point[]} ring
 * @param {number} x
 * @param {number} side 1 keeps the right, and -1 the left.
 */
const clipped = (ring, x, side) =>
  ring.flatMap((point, index) => {
    const before = ring[(index || ring.length) - 1];
    const [was, is] = [side * (before[0] - x) >= 0, side * (point[0] - x) >= 0];
    return [...(was === is ? [] : [crossing(before, point, x)]), ...(is ? [point] : [])];
  });

/**
 * Mercator's chart, in degrees of the equator, with its seam opposite the meridian `middle`.
 * @param {number} middle
 * @returns {Chart}
 */
export function mercator(middle) {
  const [left, right] = [middle - 180, middle + 180];
  /** @type {Chart["place"]} */
  const place = ([longitude, latitude]) => {
    const kept = within(latitude, BEND);
    return [nearMeridian(longitude, middle), mercatorY(kept) + (latitude - kept) * BEND_STRETCH];
  };
  /** @type {Chart["beside"]} */
  const beside = (placed, other) => [nearMeridian(placed[0], other[0]), placed[1]];
  /** @param {Point[]} points */
  const unrolled = (points) => {
    let last = place(points[0]);
    return points.map((point) => (last = beside(place(point), last)));
  };
  /** @param {Point[]} line @param {number} shift */
  const shifted = (line, shift) => line.map(([x, y]) => [x + shift, y]);
  return {
    middle,
    place,
    beside,
    frame: boxCorners([left, -POLE_Y, right, POLE_Y]),
    locate([x, y]) {
      const kept = within(y, BEND_Y);
      return [nearMeridian(x), within(Math.atan(Math.sinh(kept * DEGREE)) / DEGREE + (y - kept) / BEND_STRETCH, 90)];
    },
    stretch: ([, latitude]) => 1 / Math.cos(within(latitude, BEND) * DEGREE),
    conformal: ([, latitude]) => Math.abs(latitude) < BEND,
    lines(points) {
      const pieces = [[place(points[0])]];
      for (const point of points.slice(1).map(place)) {
        const piece = pieces[pieces.length - 1];
        const last = piece[piece.length - 1];
        if (Math.abs(point[0] - last[0]) <= 180) piece.push(point);
        else {
          const exit = crossing(last, beside(point, last), point[0] < last[0] ? right : left);
          piece.push(exit);
          pieces.push([[left + right - exit[0], exit[1]], point]);
        }
      }
      return pieces;
    },
    rings(ring) {
      const [line, pole] = [unrolled(ring), poleInside(ring)];
      const box = boxOf(line);
      if (!pole && box[0] >= left && box[2] <= right) return [line];
      const turn = pole ? 360 * Math.sign(line[line.length - 1][0] - line[0][0]) : 360;
      const copies = (pole ? [-2, -1, 0, 1, 2] : [-1, 0, 1]).map((count) => shifted(line, count * turn));
      const lid = [3, -3].map((count) => [middle + count * turn, pole * POLE_Y]);
      return (pole ? [[...copies.flat(), ...lid]] : copies)
        .map((copy) => clipped(clipped(copy, left, 1), right, -1))
        .filter((copy) => copy.length);
    },
  };
}

/**
 * The stereographic chart about a pole, turned so that north is up along `meridian`.
 * @param {number} pole 1 for north, -1 for south.
 * @param {number} meridian
 * @returns {Chart}
 */
export function polar(pole, meridian) {
  /** @param {number} latitude */
  const halfArc = (latitude) => (Math.min(90 + FAR_LATITUDE, 90 - pole * latitude) * DEGREE) / 2;
  /** @type {Chart["place"]} */
  const place = ([longitude, latitude]) => {
    const [reach, turn] = [(2 * Math.tan(halfArc(latitude))) / DEGREE, (longitude - meridian) * DEGREE];
    return [reach * Math.sin(turn), -pole * reach * Math.cos(turn)];
  };
  const frame = Array.from({ length: 180 }, (_, step) => place([2 * step, -pole * FAR_LATITUDE]));
  return {
    ...FLAT,
    place,
    frame,
    locate: ([x, y]) => [
      nearMeridian(meridian + Math.atan2(x, -pole * y) / DEGREE),
      pole * (90 - (2 * Math.atan((Math.hypot(x, y) * DEGREE) / 2)) / DEGREE),
    ],
    stretch: ([, latitude]) => Math.cos(halfArc(latitude)) ** -2,
    lines: (points) => [points.map(place)],
    rings: (ring) => [ring.map(place), ...(poleInside(ring) === -pole ? [frame] : [])],
  };
}

/**
 * The polar chart for points that come near a pole and keep to its hemisphere; otherwise Mercator's, with its seam in
 * the widest gap between them.
 * @param {Point[]} points
 */
export function chartFor(points) {
  if (!points.length) return mercator(0);
  const [, south, , north] = boxOf(points);
  if (north > POLAR_LATITUDE && south >= 0) return polar(1, sphereMean(points)[0]);
  if (south < -POLAR_LATITUDE && north <= 0) return polar(-1, sphereMean(points)[0]);
  const longitudes = points.map(([longitude]) => nearMeridian(longitude)).sort((a, b) => a - b);
  const gaps = longitudes.map((from, index) => [from, (longitudes[index + 1] ?? longitudes[0] + 360) - from]);
  const [from, width] = gaps.reduce((widest, gap) => (gap[1] > widest[1] ? gap : widest));
  return mercator(nearMeridian(from + width / 2 + 180));
}
